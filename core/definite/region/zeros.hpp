// The values of one parameter at which a polynomial has no zero in the domain of integration.
#pragma once

#include "core/definite/region/region.hpp"

namespace telescope {

/// Throws Refusal if it is too large.
Polynomial resultant_in(const Polynomial& a, const Polynomial& b, int variable);

/// A function of the parameter that is positive for just those values that the assumptions allow
/// and that leave no zero; -1 if there are none. Null if this is not decided, as with several
/// parameters. The intervals of the region are exact.
std::optional<Fraction> positive_without_zeros(const Region& region, const Polynomial& a);

}  // namespace telescope
