// What no difference can take from the poles of an orbit at which the module is not truly singular.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope {

/// Whether a pole stays when all the element's expansions along the orbit that starts at this place
/// are shifted to its end and added. The orbit holds every zero of the system's determinant, and
/// the product of the system's matrices along it is regular. It records nothing.
bool has_residue_on_orbit(const System& system, int first, const Element& element);

}  // namespace telescope
