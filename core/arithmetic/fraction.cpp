#include "core/arithmetic/fraction.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/arithmetic/common_multiple.hpp"

namespace telescope {
namespace {

/// Whether it is a number or a power of one variable.
bool is_one_factor(const Polynomial& a) {
  if (a.terms() != 1) return false;
  const auto variables = a.variables() - std::ranges::count(a.exponents(0), 0);
  return variables == 0 || (variables == 1 && a.coefficient(0) == Integer(1));
}

}  // namespace

Fraction::Fraction(const Polynomial& numerator, const Polynomial& denominator) {
  if (denominator.is_zero()) throw std::domain_error("division by zero");
  const Polynomial common = gcd(numerator, denominator);
  *this = from_coprime(exact_quotient(numerator, common), exact_quotient(denominator, common));
}

Fraction Fraction::from_coprime(Polynomial numerator, Polynomial denominator) {
  if (denominator.is_zero()) throw std::domain_error("division by zero");
  if (numerator.is_zero()) return Fraction(numerator.variables());
  const bool negate = denominator.sign() < 0;
  Fraction result;
  result.numerator_ = negate ? -numerator : std::move(numerator);
  result.denominator_ = negate ? -denominator : std::move(denominator);
  return result;
}

std::optional<Integer> Fraction::integer() const {
  return denominator_.is_one() ? numerator_.constant() : std::nullopt;
}

Fraction Fraction::derivative(int variable) const {
  const Polynomial change = denominator_.derivative(variable);
  if (change.is_zero()) return {numerator_.derivative(variable), denominator_};
  const Polynomial repeated = gcd(denominator_, change);
  const Polynomial radical = exact_quotient(denominator_, repeated);
  return {numerator_.derivative(variable) * radical - numerator_ * exact_quotient(change, repeated),
          denominator_ * radical};
}

Fraction Fraction::shifted(int variable, int step) const {
  return from_coprime(numerator_.shifted(variable, step), denominator_.shifted(variable, step));
}

Fraction Fraction::renamed(int variables, std::span<const int> target) const {
  return from_coprime(numerator_.renamed(variables, target),
                      denominator_.renamed(variables, target));
}

std::string Fraction::to_string(std::span<const std::string> names) const {
  std::string above = numerator_.to_string(names);
  if (denominator_.is_one()) return above;
  std::string below = denominator_.to_string(names);
  if (numerator_.terms() > 1) above = '(' + std::move(above) + ')';
  if (!is_one_factor(denominator_)) below = '(' + std::move(below) + ')';
  return std::move(above) + '/' + below;
}

bool operator<(const Fraction& a, const Fraction& b) {
  if (a.denominator() == b.denominator()) return a.numerator() < b.numerator();
  return a.denominator() < b.denominator();
}

Fraction operator-(const Fraction& a) {
  return Fraction::from_coprime(-a.numerator(), a.denominator());
}

Fraction operator+(const Fraction& a, const Fraction& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.denominator().is_one() && b.denominator().is_one()) return a.numerator() + b.numerator();
  // Henrici: only a factor that the denominators share can cancel.
  const Polynomial shared = gcd(a.denominator(), b.denominator());
  const Polynomial a_only = exact_quotient(a.denominator(), shared);
  const Polynomial b_only = exact_quotient(b.denominator(), shared);
  const Polynomial sum = a.numerator() * b_only + b.numerator() * a_only;
  const Polynomial common = gcd(sum, shared);
  return Fraction::from_coprime(exact_quotient(sum, common),
                                a_only * exact_quotient(b.denominator(), common));
}

Fraction operator-(const Fraction& a, const Fraction& b) { return a + -b; }

Fraction operator*(const Fraction& a, const Fraction& b) {
  if (a.is_zero() || b.is_one()) return a;
  if (b.is_zero() || a.is_one()) return b;
  if (a.denominator().is_one() && b.denominator().is_one()) return a.numerator() * b.numerator();
  const Polynomial first = gcd(a.numerator(), b.denominator());
  const Polynomial second = gcd(b.numerator(), a.denominator());
  return Fraction::from_coprime(
      exact_quotient(a.numerator(), first) * exact_quotient(b.numerator(), second),
      exact_quotient(a.denominator(), second) * exact_quotient(b.denominator(), first));
}

Fraction operator/(const Fraction& a, const Fraction& b) { return a * b.inverse(); }

Fraction power(const Fraction& base, std::int64_t exponent) {
  if (exponent < 0) return power(base.inverse(), -exponent);
  return Fraction::from_coprime(power(base.numerator(), exponent),
                                power(base.denominator(), exponent));
}

FractionVector operator*(const FractionVector& row, const FractionMatrix& matrix) {
  if (row.empty()) return {};
  FractionVector result(matrix.front().size(), Fraction(row.front().variables()));
  for (std::size_t i = 0; i < row.size(); ++i)
    for (std::size_t j = 0; j < result.size(); ++j)
      if (!row[i].is_zero() && !matrix[i][j].is_zero())
        result[j] = result[j] + row[i] * matrix[i][j];
  return result;
}

ClearedFractions clear_denominators(int variables, std::span<const Fraction> fractions) {
  const CommonMultiple common(variables, fractions);
  ClearedFractions result{{}, common.value()};
  result.numerators.reserve(fractions.size());
  for (const Fraction& entry : fractions) result.numerators.push_back(common.times(entry));
  return result;
}

ClearedFractions clear_denominators(int variables, const FractionMatrix& matrix) {
  const CommonMultiple common(variables, matrix);
  ClearedFractions result{{}, common.value()};
  for (const FractionVector& row : matrix)
    for (const Fraction& entry : row) result.numerators.push_back(common.times(entry));
  return result;
}

}  // namespace telescope
