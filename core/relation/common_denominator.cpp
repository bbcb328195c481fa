#include "core/relation/common_denominator.hpp"

namespace telescope {

void CommonDenominator::add(const ResiduesAtPrime& image) {
  const Modulus modulus(image.prime);
  const Residue inverse = modulus.inverse(modulus_.residue(image.prime));
  residues_.resize(image.residues.size());
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    const Residue gap = modulus.subtract(image.residues[i], residues_[i].residue(image.prime));
    fmpz_addmul_ui(residues_[i].raw(), modulus_.raw(), modulus.multiply(gap, inverse));
  }
  fmpz_mul_ui(modulus_.raw(), modulus_.raw(), image.prime);
}

std::optional<Integer> CommonDenominator::find(const ResiduesAtPrime& witness) {
  const Modulus modulus(witness.prime);
  Integer common = 1;
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    Integer scaled = common * residues_[i];
    fmpz_mod(scaled.raw(), scaled.raw(), modulus_.raw());
    Integer numerator;
    Integer denominator;
    if (_fmpq_reconstruct_fmpz(numerator.raw(), denominator.raw(), scaled.raw(), modulus_.raw()) ==
        0)
      return std::nullopt;
    common = common * denominator;
    if (numerator.residue(witness.prime) !=
        modulus.multiply(common.residue(witness.prime), witness.residues[i]))
      return std::nullopt;
  }
  return common;
}

}  // namespace telescope
