// Whether a sum has telescopers: Abramov's criterion, for modules of any rank.
//
// A module of finite rank is singular on an orbit that escapes only in appearance. So all depends
// on the summand's residue there. Without one the telescopers form a D-finite ideal. With one, its
// images fill a space with a dimension for each independent shift of the orbit, and one more if
// derivatives raise the order. There is a telescoper if the operators outnumber these.
#pragma once

#include "core/telescoping/moving_poles.hpp"

namespace telescope {

/// None if the ideal of telescopers is D-finite.
std::optional<Obstruction> find_obstruction_to_sum(ModuleAtProbes& probed);

}  // namespace telescope
