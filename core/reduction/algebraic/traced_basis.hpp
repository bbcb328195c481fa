// Bases of a System: the way from its elements and back, and the place at infinity.
#pragma once

#include "core/reduction/algebraic/basis.hpp"
#include "core/reduction/algebraic/traced_ring.hpp"
#include "core/reduction/system.hpp"

namespace telescope {

using TracedBasis = AlgebraicBasis<TracedRing>;
using TracedRow = TracedBasis::Row;

/// The system's own basis. Its places are those of the system, made monic.
TracedBasis basis_of(const System& system);
/// The same element over the monic places.
TracedRow over_monic_places(const System& system, const Element& element);
/// A row in the basis, as an element of the system.
Element element_of(const System& system, TracedBasis& basis, const TracedRow& row);

/// `x^degree * a(1/x)`.
Univariate reversed_polynomial(const Univariate& a, int degree);
/// -1 if all entries are zero.
int largest_degree(const UnivariateVector& row);
int largest_degree(const UnivariateMatrix& matrix);

/// The system's own basis in the variable z = 1/x. Place 0 is z; the other one is all the rest.
TracedBasis basis_at_infinity(const System& system);

/// Changes the basis, but not its span over K[x], so that the `x^-tau[i] * w_i` span the same
/// module at infinity as `local`, which came from `basis_at_infinity`. Gives tau.
std::vector<int> normalize_at_infinity(TracedBasis& basis, const TracedBasis& local);

}  // namespace telescope
