// Truncated power series in the local variable z of a place, over its residue field L.
//
// At a root a of a finite place z is x - a, and L is K[a]. At infinity z is 1/x, and L is K.
#pragma once

#include "core/algebra/residue_field.hpp"

namespace telescope {

/// Lowest term first. Terms past its end are zero. A `count` is the most terms that are wanted.
using PowerSeries = UnivariateVector;

/// The Taylor coefficients of a polynomial in x at the root of a field's modulus, one at a time.
class TaylorExpansion {
 public:
  explicit TaylorExpansion(Univariate polynomial) : rest_(std::move(polynomial)) {}

  /// The field is the same in all calls.
  Univariate next(const ResidueField& field);

 private:
  Univariate rest_;
  int given_ = 0;
};

PowerSeries taylor_series(const ResidueField& field, const Univariate& polynomial, int count);
/// Of `z^degree * polynomial(1/z)`, where `degree` is at least that of the polynomial.
PowerSeries series_at_infinity(const Univariate& polynomial, int degree, int count);

PowerSeries multiply_series(const ResidueField& field, const PowerSeries& a, const PowerSeries& b,
                            int count);
/// The exponent is positive.
PowerSeries power_of_series(const ResidueField& field, const PowerSeries& base, int exponent,
                            int count);

/// Divides power series by one whose constant term is not zero.
class SeriesDivisor {
 public:
  /// The field outlives this.
  SeriesDivisor(const ResidueField& field, PowerSeries terms)
      : field_(field), terms_(std::move(terms)), inverse_(field.inverse(terms_.front())) {}

  /// Exactly `count` terms of the quotient.
  PowerSeries divide(PowerSeries series, int count) const;

 private:
  const ResidueField& field_;
  PowerSeries terms_;
  Univariate inverse_;
};

/// With q the field's modulus: the polynomial in x, modulo q^n, that has these n Taylor
/// coefficients. `unit` is q / z.
Univariate from_taylor_series(const ResidueField& field, const SeriesDivisor& unit,
                              PowerSeries series);

}  // namespace telescope
