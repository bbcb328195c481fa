// Integral bases of modules of algebraic functions.
//
// The module may be smaller than its field. Its integral elements are those of the field that lie
// in it.
#pragma once

#include "core/reduction/algebraic/traced_basis.hpp"

namespace telescope {

struct AlgebraicIntegralBases {
  /// Over K[x]. It is lower triangular in the basis of the module.
  TracedBasis finite;
  /// At z = 0, in the variable z = 1/x.
  TracedBasis at_infinity;
};

/// The module has a field, and is not zero.
AlgebraicIntegralBases algebraic_integral_bases(const System& system);

/// The integral basis over K[x] in Hermite form, as rows in the basis of the module: it is lower
/// triangular, the diagonal has monic numerators and denominators, and an entry below it has a
/// lower degree than the diagonal entry of its column. The module has a field.
RationalFunctionMatrix algebraic_integral_basis(const System& system);

}  // namespace telescope
