// Changes to the statement of a definite integral that leave its value as it is.
#pragma once

#include "core/integrand/problem.hpp"

namespace telescope {

/// The whole of a text, as it was before it was unwrapped or rewritten.
SourceSpan as_typed(Source source);

/// If an end or an assumption holds Pi, all pieces get a last constant of that name, since it may
/// enter the coefficients of the operators.
std::vector<Problem> with_pi_declared(std::span<const Problem> pieces);

/// With fixed ends in place of those that hold a shift parameter, by a linear substitution. Throws
/// NoTelescoper if that leaves no D-finite integrand.
Problem without_shifted_ends(Problem problem);

}  // namespace telescope
