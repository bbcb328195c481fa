// The least common multiple of some fractions' denominators, and what it turns them into.
#pragma once

#include <map>

#include "core/arithmetic/fraction.hpp"

namespace telescope {

class CommonMultiple {
 public:
  CommonMultiple(int variables, std::span<const Fraction> fractions);
  CommonMultiple(int variables, const FractionMatrix& matrix);

  const Polynomial& value() const { return value_; }
  /// Makes it a multiple of one more polynomial.
  void include(const Polynomial& divisor);
  /// Its product with one of the fractions.
  Polynomial times(const Fraction& fraction) const;

 private:
  void note_denominators(std::span<const Fraction> fractions);
  void find_cofactors();

  Polynomial value_;
  /// Entries of one matrix have few distinct denominators.
  std::map<Polynomial, Polynomial> cofactors_;
};

}  // namespace telescope
