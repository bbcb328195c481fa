// Rational functions over Q, and their vectors and matrices.
#pragma once

#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// A quotient of polynomials in lowest terms, the denominator with a positive leading term.
/// A division by zero throws std::domain_error.
class Fraction {
 public:
  explicit Fraction(int variables = 0, const Integer& constant = 0)
      : numerator_(variables, constant), denominator_(variables, 1) {}
  Fraction(Polynomial numerator)
      : numerator_(std::move(numerator)), denominator_(numerator_.variables(), 1) {}
  Fraction(const Polynomial& numerator, const Polynomial& denominator);
  /// Skips the gcd: the caller knows that the two share no factor, not even an integer.
  static Fraction from_coprime(Polynomial numerator, Polynomial denominator);

  const Polynomial& numerator() const { return numerator_; }
  const Polynomial& denominator() const { return denominator_; }
  int variables() const { return numerator_.variables(); }
  bool is_zero() const { return numerator_.is_zero(); }
  bool is_one() const { return numerator_.is_one() && denominator_.is_one(); }
  bool depends_on(int variable) const {
    return numerator_.depends_on(variable) || denominator_.depends_on(variable);
  }
  /// The value, if it is an integer.
  std::optional<Integer> integer() const;

  Fraction inverse() const { return from_coprime(denominator_, numerator_); }
  Fraction derivative(int variable) const;
  Fraction shifted(int variable, int step = 1) const;
  /// As Polynomial::renamed. The variables that occur have distinct targets.
  Fraction renamed(int variables, std::span<const int> target) const;

  /// Text that a job file accepts, such as `(x + 1)/(2*t)`.
  std::string to_string(std::span<const std::string> names) const;

  friend bool operator==(const Fraction& a, const Fraction& b) = default;

 private:
  Polynomial numerator_;
  Polynomial denominator_;
};

/// An arbitrary total order, for sorting and for maps.
bool operator<(const Fraction& a, const Fraction& b);
Fraction operator-(const Fraction& a);
Fraction operator+(const Fraction& a, const Fraction& b);
Fraction operator-(const Fraction& a, const Fraction& b);
Fraction operator*(const Fraction& a, const Fraction& b);
Fraction operator/(const Fraction& a, const Fraction& b);
Fraction power(const Fraction& base, std::int64_t exponent);

using FractionVector = std::vector<Fraction>;
using FractionMatrix = std::vector<FractionVector>;  ///< A list of rows.

/// The row `row * matrix`.
FractionVector operator*(const FractionVector& row, const FractionMatrix& matrix);

/// Fractions written over their least common denominator.
struct ClearedFractions {
  std::vector<Polynomial> numerators;
  Polynomial denominator;
};
ClearedFractions clear_denominators(int variables, std::span<const Fraction> fractions);
/// The entries of a matrix, row after row, over their least common denominator.
ClearedFractions clear_denominators(int variables, const FractionMatrix& matrix);

}  // namespace telescope
