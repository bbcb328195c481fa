#include "core/modular/logarithm.hpp"

#include "core/modular/univariate.hpp"

namespace telescope {

DiscreteLogarithm::DiscreteLogarithm(const Transform& transform)
    : modulus_(transform.field().modulus()) {
  const std::vector<Residue> coarse = progression(1, transform.root_of_unity(8), 256, modulus_);
  for (std::size_t k = 0; k < coarse.size(); ++k) bytes_[coarse[k]] = k;
  for (int byte = 0; byte < 2; ++byte)
    undo_[byte] =
        progression(1, modulus_.inverse(transform.root_of_unity(24 - 8 * byte)), 256, modulus_);
}

std::optional<std::uint32_t> DiscreteLogarithm::operator()(Residue value) const {
  std::uint32_t logarithm = 0;
  for (int byte = 0; byte < 3; ++byte) {
    Residue coarse = value;
    for (int i = 8 * byte; i < 16; ++i) coarse = modulus_.multiply(coarse, coarse);
    const auto found = bytes_.find(coarse);
    if (found == bytes_.end()) return std::nullopt;
    logarithm |= found->second << 8 * byte;
    if (byte < 2) value = modulus_.multiply(value, undo_[byte][found->second]);
  }
  return logarithm;
}

}  // namespace telescope
