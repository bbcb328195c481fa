// Rational functions with other rational functions in place of their variables.
#pragma once

#include "core/arithmetic/fraction.hpp"

namespace telescope {

/// Each variable as its own value.
FractionVector unchanged_values(int variables);

/// With all variables replaced at once. Throws std::domain_error if the denominator vanishes.
Fraction with_values(const Fraction& a, const FractionVector& values);

}  // namespace telescope
