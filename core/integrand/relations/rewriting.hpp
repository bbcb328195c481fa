// The choice of the identities under which an integrand has the module of least rank.
#pragma once

#include "core/integrand/algebra/closure.hpp"
#include "core/integrand/functions/special.hpp"

namespace telescope {

/// A closure of the integrand under a rewriting, if some identities give one of lower rank than
/// `plain`. An identity that gains nothing is not used, so results keep the user's functions.
std::optional<Closure> smaller_closure(SpecialFunctions& special, const Combination& integrand,
                                       const Closure& plain);

}  // namespace telescope
