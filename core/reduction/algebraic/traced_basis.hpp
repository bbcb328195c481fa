// Bases of a System, at the finite places and at infinity.
#pragma once

#include "core/reduction/algebraic/basis.hpp"
#include "core/reduction/algebraic/traced_ring.hpp"
#include "core/reduction/system.hpp"

namespace telescope {

using TracedBasis = AlgebraicBasis<TracedRing>;

/// The system's own basis. Its places are those of the system, made monic.
TracedBasis basis_of(const System& system);
/// The system that a basis of the given one solves, over the monic places.
System system_of(const System& original, TracedBasis& basis);

/// The system's own basis in the variable z = 1/x. Place 0 is z; the other one is all the rest.
TracedBasis basis_at_infinity(const System& system);

/// Changes the basis, but not its span over K[x], so that the `x^-tau[i] * w_i` span the same
/// module at infinity as `local`, which came from `basis_at_infinity`. Gives tau.
std::vector<int> normalize_at_infinity(TracedBasis& basis, const TracedBasis& local);

}  // namespace telescope
