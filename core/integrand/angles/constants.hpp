// Transcendental numbers that become constants of a job with bounds.
#pragma once

#include "core/integrand/problem.hpp"

namespace telescope {

/// That of the assumptions which say where such a number lies. They are no conditions.
inline constexpr std::string_view kLabelOfEndConstants = "an end";

/// With a last constant Pi, and that spelling in its texts. The problem lacks that name.
Problem with_pi_as_constant(Problem problem);
bool assumptions_hold_pi(const Problem& problem);

/// The value of an elementary real number, or else NaN.
double approximate_number(const Expression& expression, std::span<const std::string> declared);

}  // namespace telescope
