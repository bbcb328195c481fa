// The ring K[x] / q^precision, for a monic q that is irreducible over K.
#pragma once

#include "core/algebra/univariate.hpp"

namespace telescope {

/// Its elements are polynomials of lower degree than q^precision.
class LocalRing {
 public:
  LocalRing(const Univariate& place, int precision)
      : place_(place), precision_(precision), modulus_(power(place, precision)) {}

  const Univariate& place() const { return place_; }
  int precision() const { return precision_; }
  const Univariate& modulus() const { return modulus_; }

  Univariate reduced(Univariate a) const {
    a.reduce(modulus_, modulus_.leading());
    return a;
  }
  Univariate multiply(const Univariate& a, const Univariate& b) const { return reduced(a * b); }
  /// Subtracts `factor * row` from `target`.
  void subtract_multiple(UnivariateVector& target, const Univariate& factor,
                         const UnivariateVector& row) const;

  /// How often q divides the element, if less often than `limit`; else `limit`.
  int valuation(const Univariate& a, int limit) const;
  /// Of an element that q does not divide.
  Univariate inverse(const Univariate& unit) const;

 private:
  Univariate place_;
  int precision_;
  Univariate modulus_;
};

}  // namespace telescope
