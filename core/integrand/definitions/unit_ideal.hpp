// A test for operators that contradict one another, which needs no Groebner basis.
#pragma once

#include "core/integrand/definitions/ore.hpp"

namespace telescope {

/// Whether 1, or a product of shifts, is a combination of multiples of the generators up to the
/// order that a small amount of work reaches. The multiples are exact, and their Macaulay matrix is
/// reduced at one point modulo a prime of 62 bits: so `true` is wrong only at a root of a minor.
/// Nothing is seen of operators whose coefficients are not rational.
bool is_seen_to_hold_one(const Variables& variables, const std::vector<OreOperator>& generators);

}  // namespace telescope
