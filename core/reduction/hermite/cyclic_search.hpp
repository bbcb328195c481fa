// The choice of a cyclic vector. The cost of the reduction grows with the cube of the number of its
// apparent singularities.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope::hermite {

/// The cyclic basis element with the fewest apparent singularities. If there is none, a dense row
/// of low degree. Its coefficients are integers, and depend on neither the point nor the primes.
/// The system's places are irreducible, and have order 0 where it has no pole.
UnivariateVector find_cyclic_row(const System& system);

}  // namespace telescope::hermite
