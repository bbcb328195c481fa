#include "core/algebra/residue_field.hpp"

namespace telescope {

std::vector<Scalar> ResidueField::power_sums(int count) const {
  // Newton's identities.
  std::vector<Scalar> sums(count);
  for (int k = 0; k < count; ++k) {
    sums[k] = k == 0 ? one_ * degree() : modulus_[degree() - k] * -k;
    for (int j = 1; j < k && j <= degree(); ++j)
      sums[k].subtract_product(modulus_[degree() - j], sums[k - j]);
  }
  return sums;
}

}  // namespace telescope
