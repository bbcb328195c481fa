#include "core/algebra/residue_field.hpp"

namespace telescope {

std::vector<Scalar> ResidueField::power_sums(int count) const {
  // Newton's identities.
  std::vector<Scalar> sums(count);
  std::vector<int> steps;  // The j so far for which x^(degree - j) is in the modulus.
  for (int k = 0; k < count; ++k) {
    sums[k] = k == 0 ? modulus().leading() * degree() : modulus()[degree() - k] * -k;
    for (const int j : steps) sums[k].subtract_product(modulus()[degree() - j], sums[k - j]);
    if (k > 0 && !modulus()[degree() - k].is_zero()) steps.push_back(k);
  }
  return sums;
}

}  // namespace telescope
