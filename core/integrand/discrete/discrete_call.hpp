// The calls of `HarmonicNumber`, `QBinomial` and `QPochhammer`.
#pragma once

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

bool is_discrete_function(const std::string& name);

Combination discrete_call(Algebra& algebra, const std::string& name,
                          std::span<const Combination> operands);

}  // namespace telescope
