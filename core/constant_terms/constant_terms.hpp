// The exact values of an integral over the unit circle in each variable.
#pragma once

#include "core/integrand/problem.hpp"

namespace telescope {

/// The problem has `circle` for all variables. With one parameter under `diff`, these are the first
/// coefficients of the integral's series at 0; with one under `shift`, its values at 0, 1, 2, ....
/// The integral is divided by 2*Pi*I for each variable, unless the integrand holds that divisor.
/// They are expressions that a job file accepts. Throws InputError.
std::vector<std::string> constant_terms(const Problem& problem, int count);

}  // namespace telescope
