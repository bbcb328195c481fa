// Polynomials in x over the traced field K.
#pragma once

#include <vector>

#include "core/algebra/extended_euclid.hpp"
#include "core/trace/scalar.hpp"

namespace telescope {

class Univariate {
 public:
  Univariate() = default;
  /// From the coefficients, lowest first.
  explicit Univariate(std::vector<Scalar> coefficients);
  /// `coefficient * x^degree`.
  explicit Univariate(const Scalar& coefficient, int degree = 0);

  bool is_zero() const { return coefficients_.empty(); }
  /// -1 for zero.
  int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
  const std::vector<Scalar>& coefficients() const { return coefficients_; }
  /// The coefficient of any power, even a negative one.
  Scalar operator[](int power) const {
    return power >= 0 && power <= degree() ? coefficients_[power] : Scalar();
  }
  Scalar leading() const { return (*this)[degree()]; }

  Univariate derivative() const;
  Univariate monic() const;
  Univariate detached() const;
  Scalar at(const Scalar& x) const;

  /// Adds `a * b`, or subtracts it, in place. Neither is this polynomial.
  void add_product(const Univariate& a, const Univariate& b) { accumulate(a, b, false); }
  void subtract_product(const Univariate& a, const Univariate& b) { accumulate(a, b, true); }
  void add_product(const Scalar& a, const Univariate& b);
  /// Leaves the remainder modulo a polynomial, whose leading coefficient has the given inverse.
  /// The quotient goes to `quotient`, if that is not null.
  void reduce(const Univariate& modulus, const Scalar& leading_inverse,
              Univariate* quotient = nullptr);
  void reduce(const Univariate& monic) { reduce(monic, monic.leading()); }

  Univariate& operator+=(const Univariate& other);
  Univariate& operator-=(const Univariate& other);
  friend bool operator==(const Univariate&, const Univariate&) = default;

 private:
  void accumulate(const Univariate& a, const Univariate& b, bool subtract);
  void reserve_degree(int degree);
  void trim();

  std::vector<Scalar> coefficients_;
};

using UnivariateVector = std::vector<Univariate>;
using UnivariateMatrix = std::vector<UnivariateVector>;  ///< A list of rows.

inline Univariate operator+(Univariate a, const Univariate& b) { return std::move(a += b); }
inline Univariate operator-(Univariate a, const Univariate& b) { return std::move(a -= b); }
inline Univariate operator-(const Univariate& a) { return Univariate() - a; }
Univariate operator*(const Univariate& a, const Univariate& b);
Univariate operator*(const Scalar& a, const Univariate& b);
/// The base is not zero.
Univariate power(const Univariate& base, int exponent);
UnivariateVector operator*(const Scalar& a, UnivariateVector row);
/// The row `row * matrix`.
UnivariateVector operator*(const UnivariateVector& row, const UnivariateMatrix& matrix);

Division<Univariate> divide(Univariate a, const Univariate& b);
/// Monic, or zero.
Univariate gcd(Univariate a, Univariate b);
/// Of a monic polynomial: the product of its distinct irreducible factors.
Univariate squarefree_part(const Univariate& polynomial);
/// `outer(inner)`.
Univariate compose(const Univariate& outer, const Univariate& inner);

}  // namespace telescope
