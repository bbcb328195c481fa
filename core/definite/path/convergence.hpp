// Whether an integral converges at one point, from the expansion of its integrand there.
#pragma once

#include "core/definite/expansion/expander.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// One side of a point: `x = center + scale * s`, or `scale / s` at infinity, as s falls to 0.
struct Approach {
  bool is_infinite = false;
  Combination center;
  Combination scale;

  Series point(SeriesRing& ring) const;
};

struct Convergence {
  bool is_decided = true;  ///< Whether the lists below are all that it takes.
  bool diverges = false;   ///< Whether it is shown to, for general parameters.
  FractionVector positive;
  std::optional<Fraction> side;  ///< If this is positive, a term that diverges is absent.
  FractionVector nonzero;        ///< Frequencies: where one vanishes, the integral is not smooth.
  /// The leading coefficients of the exponents. The integral may jump where one vanishes.
  std::vector<Combination> rates;
};

/// `basis` is that of the module. In an outer variable an oscillation is no verdict, since the
/// inner integrals may damp it. Throws Refusal if the expansion of some basis function is not
/// known.
Convergence examine_convergence(Values& values, const Module& module,
                                const std::vector<Expression>& basis, int variable,
                                const Approach& approach);

/// What convergence needs at a vertex of a polytope, as all variables near it in proportion. Throws
/// Refusal if the expansion is not known.
Convergence examine_vertex(Values& values, const Expression& integrand,
                           const FractionVector& vertex);

}  // namespace telescope
