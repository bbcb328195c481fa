// The ring k[t] of a monomial t over k = Q(x, constants, other monomials), in exact arithmetic.
#pragma once

#include "core/algebra/quotient_ring.hpp"
#include "core/arithmetic/fraction.hpp"

namespace telescope {

/// A fraction whose denominator is free of variable 0, which is t. The default is zero.
class MonomialPolynomial {
 public:
  MonomialPolynomial() = default;
  explicit MonomialPolynomial(Fraction value) : value_(std::move(value)) {}

  /// Zero may have any number of variables.
  const Fraction& value() const { return value_; }
  bool is_zero() const { return value_.is_zero(); }
  int degree() const { return is_zero() ? -1 : value_.numerator().degree(0); }
  /// Of a polynomial other than zero.
  Fraction leading() const;
  MonomialPolynomial monic() const { return MonomialPolynomial(value_ / leading()); }

  MonomialPolynomial& operator+=(const MonomialPolynomial& other);
  MonomialPolynomial& operator-=(const MonomialPolynomial& other) { return *this += -other; }
  void add_product(const MonomialPolynomial& a, const MonomialPolynomial& b) { *this += a * b; }
  void subtract_product(const MonomialPolynomial& a, const MonomialPolynomial& b) {
    *this -= a * b;
  }

  void reduce(const MonomialPolynomial& modulus);

  friend MonomialPolynomial operator-(const MonomialPolynomial& a) {
    return MonomialPolynomial(-a.value_);
  }
  friend MonomialPolynomial operator*(const MonomialPolynomial& a, const MonomialPolynomial& b) {
    return a.is_zero() ? a : b.is_zero() ? b : MonomialPolynomial(a.value_ * b.value_);
  }
  friend MonomialPolynomial power(const MonomialPolynomial& base, int exponent) {
    return MonomialPolynomial(power(base.value_, exponent));
  }

 private:
  Fraction value_;
};

Division<MonomialPolynomial> divide(MonomialPolynomial a, const MonomialPolynomial& b);

/// It has the members of TracedRing.
class MonomialRing {
 public:
  using Value = MonomialPolynomial;
  using Residues = QuotientRing<Value>;

  /// The derivation that takes the first variables to these, and the others to zero.
  explicit MonomialRing(FractionVector derivatives) : derivatives_(std::move(derivatives)) {}

  Value derive(const Value& a) const;
  static Value detached(const Value& a) { return a; }
  Value number(const Fraction& value) const;
  static FractionVector rational_roots(const std::vector<Value>& coefficients);

 private:
  FractionVector derivatives_;
};

}  // namespace telescope
