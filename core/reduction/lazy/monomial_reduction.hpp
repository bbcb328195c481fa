// The lazy Hermite reduction in the full setting of Bronstein's paper, in exact arithmetic.
#pragma once

#include "core/module/monomial_module.hpp"

namespace telescope {

/// `integrand = d(primitive)/dx + remainder`, as elements of the module.
struct MonomialDecomposition {
  FractionVector primitive;
  /// Its poles at the normal polynomials in the last monomial, variable 0, are simple. If it is not
  /// zero, the integrand may or may not have a primitive in its field.
  FractionVector remainder;
};

/// The identity is checked exactly.
MonomialDecomposition reduce_over_monomial(const MonomialModule& over);

}  // namespace telescope
