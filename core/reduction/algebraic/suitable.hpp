// Suitable bases (Bronstein's section 3): integral functions whose derivatives have simple poles.
#pragma once

#include "core/reduction/algebraic/basis.hpp"

namespace telescope {

/// Adds multiples of derivatives until the connection has a simple pole at the place.
template <class Ring>
void make_pole_simple(AlgebraicBasis<Ring>& basis, int place);

/// Makes that pole simple and the basis elements integral there.
template <class Ring>
void make_suitable(AlgebraicBasis<Ring>& basis, int place);

}  // namespace telescope
