#include "core/modular/common_denominator.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/modular/rational_reconstruction.hpp"

namespace telescope {

void CommonDenominator::add(const ResiduesAtPrime& image) {
  residues_.resize(image.residues.size());
  for (std::size_t i = 0; i < residues_.size(); ++i)
    fmpz_CRT_ui(residues_[i].raw(), residues_[i].raw(), modulus_.raw(), image.residues[i],
                image.prime, 0);
  fmpz_mul_ui(modulus_.raw(), modulus_.raw(), image.prime);
  lattice_.add(image);
}

std::optional<ClearedNumbers> CommonDenominator::find(const ResiduesAtPrime& witness) const {
  if (!lattice_.predicts(witness)) return std::nullopt;
  const std::vector<Integer> integers = lattice_.solution();
  ClearedNumbers cleared{integers[0], integers[0].bits()};
  for (std::size_t i = 1; i < integers.size(); ++i) {
    const Integer gap = integers[0] * residues_[i - 1] - integers[i];
    if (fmpz_divisible(gap.raw(), modulus_.raw()) == 0)
      throw Inconsistent("an image modulo one prime contradicts those modulo the others");
    cleared.bits = std::max(cleared.bits, integers[i].bits());
  }
  return clear_all(std::move(cleared), witness);
}

std::optional<ClearedNumbers> CommonDenominator::clear_all(ClearedNumbers cleared,
                                                           const ResiduesAtPrime& witness) const {
  const Modulus modulus(witness.prime);
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    if (cleared.denominator.is_zero() || modulus_.bits() < cleared.bits + 6) return std::nullopt;
    // The spare bits go half to a further factor of the denominator and half to the numerator.
    const std::size_t spare = (modulus_.bits() - cleared.bits - 4) / 2;
    const auto found =
        rational_reconstruction(cleared.denominator * residues_[i], modulus_,
                                power(Integer(2), cleared.bits + spare), power(Integer(2), spare));
    if (!found) return std::nullopt;
    const auto& [numerator, factor] = *found;
    cleared.denominator = cleared.denominator * factor;
    cleared.bits = std::max(cleared.bits + (factor - 1).bits(), numerator.bits());
    if (numerator.residue(witness.prime) !=
        modulus.multiply(cleared.denominator.residue(witness.prime), witness.residues[i]))
      return std::nullopt;
  }
  return cleared;
}

}  // namespace telescope
