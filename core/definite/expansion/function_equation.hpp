// The differential equation of one special function, and its solutions as series.
#pragma once

#include "core/definite/expansion/series.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// An irreducible polynomial in a function's argument, by its coefficients, lowest first.
using SingularPoint = std::vector<Polynomial>;
inline bool is_origin(const SingularPoint& point) { return point.front().is_zero(); }

/// A function of the table with given indices, as a function of a new variable w.
class FunctionEquation {
 public:
  /// `argument` is a rational function of w. `upper` is as in the function's entry.
  FunctionEquation(const std::string& name, int upper, const FractionVector& indices,
                   std::string_view argument, const Variables& variables);

  /// Those of its system.
  std::vector<SingularPoint> poles() const;

  /// The solution that agrees with `leading` at the exponents of the local solutions at w = 0, by
  /// the method of Frobenius.
  Series continued(SeriesRing& ring, const Series& leading);
  /// The function at `w = point + small`. Throws Refusal if the point is singular.
  Series near(SeriesRing& ring, const Combination& point, const Series& small) const;

 private:
  /// The image under the scalar equation.
  Series residual(SeriesRing& ring, const Series& y);

  Module module_;
  /// Of that equation: the coefficients of the powers of `w * d/dw`.
  std::vector<Polynomial> coefficients_;
};

/// A call with operands named a0, a1, ... and then `argument`.
std::string call_with_placeholders(const std::string& name, int upper, int indices,
                                   std::string_view argument);

}  // namespace telescope
