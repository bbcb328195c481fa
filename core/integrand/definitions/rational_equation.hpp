// From an operator's text and a rational integrand to their equation.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/module/rational_equation.hpp"

namespace telescope {

/// The integrand is the right side. Throws InputError unless it and the coefficients of the
/// operator are rational, and the operator is one in the innermost variable alone.
RationalEquation read_rational_equation(const Problem& problem, const Source& op);

}  // namespace telescope
