#include "core/arithmetic/common_multiple.hpp"

namespace telescope {

CommonMultiple::CommonMultiple(int variables, std::span<const Fraction> fractions)
    : value_(variables, 1) {
  note_denominators(fractions);
  find_cofactors();
}

CommonMultiple::CommonMultiple(int variables, const FractionMatrix& matrix) : value_(variables, 1) {
  for (const FractionVector& row : matrix) note_denominators(row);
  find_cofactors();
}

void CommonMultiple::note_denominators(std::span<const Fraction> fractions) {
  for (const Fraction& entry : fractions)
    if (cofactors_.try_emplace(entry.denominator()).second && !divide(value_, entry.denominator()))
      value_ = lcm(value_, entry.denominator());
}

void CommonMultiple::find_cofactors() {
  for (auto& [denominator, cofactor] : cofactors_) cofactor = exact_quotient(value_, denominator);
}

void CommonMultiple::include(const Polynomial& divisor) {
  const Polynomial missing = exact_quotient(divisor, gcd(divisor, value_));
  if (missing.is_one()) return;
  for (auto& [denominator, cofactor] : cofactors_) cofactor = cofactor * missing;
  value_ = value_ * missing;
}

Polynomial CommonMultiple::times(const Fraction& fraction) const {
  return fraction.numerator() * cofactors_.at(fraction.denominator());
}

}  // namespace telescope
