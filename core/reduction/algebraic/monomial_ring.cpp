#include "core/reduction/algebraic/monomial_ring.hpp"

namespace telescope {
namespace {

/// A rational number among another number of variables.
Fraction number_among(int variables, const Fraction& value) {
  return Fraction::from_coprime(Polynomial(variables, value.numerator().constant().value()),
                                Polynomial(variables, value.denominator().constant().value()));
}

}  // namespace

Fraction MonomialPolynomial::leading() const {
  return {value_.numerator().coefficients_in(0).back(), value_.denominator()};
}

MonomialPolynomial& MonomialPolynomial::operator+=(const MonomialPolynomial& other) {
  if (!other.is_zero()) value_ = is_zero() ? other.value_ : value_ + other.value_;
  return *this;
}

void MonomialPolynomial::reduce(const MonomialPolynomial& modulus) {
  *this = divide(std::move(*this), modulus).remainder;
}

Division<MonomialPolynomial> divide(MonomialPolynomial a, const MonomialPolynomial& b) {
  const Fraction leading = b.leading();
  const Fraction t = Polynomial::variable(leading.variables(), 0);
  MonomialPolynomial quotient;
  while (a.degree() >= b.degree()) {
    const MonomialPolynomial term(a.leading() / leading * power(t, a.degree() - b.degree()));
    quotient += term;
    a.subtract_product(term, b);
  }
  return {std::move(quotient), std::move(a)};
}

MonomialPolynomial MonomialRing::derive(const Value& a) const {
  if (a.is_zero()) return a;
  Value sum;
  for (std::size_t i = 0; i < derivatives_.size(); ++i)
    sum += Value(a.value().derivative(i) * derivatives_[i]);
  return sum;
}

MonomialPolynomial MonomialRing::number(const Fraction& value) const {
  return Value(number_among(derivatives_.front().variables(), value));
}

FractionVector MonomialRing::rational_roots(const std::vector<Value>& coefficients) {
  Fraction sum(1);
  for (std::size_t k = coefficients.size(); k-- > 0;)
    sum = sum * Fraction(Polynomial::variable(1, 0)) + number_among(1, coefficients[k].value());
  FractionVector roots;
  for (const auto& entry : factor(sum.numerator()).powers) {
    const std::vector<Polynomial> linear = entry.first.coefficients_in(0);
    roots.push_back(number_among(0, Fraction(-linear[0], linear[1])));
  }
  return roots;
}

}  // namespace telescope
