// The outputs of a short program, by running it over Q(inputs).
//
// Sampling costs the number of outputs times their degree times the length of their integers. The
// thousand coefficients of a primitive of x^1000 exp(-t x) are large in all three, and yet each is
// one product away from the last.
#pragma once

#include <optional>

#include "core/arithmetic/fraction.hpp"
#include "core/trace/program.hpp"

namespace telescope {

/// None unless the program has many outputs and few instructions for each, and its fractions keep
/// few enough terms. That is decided by counts alone.
std::optional<FractionVector> exact_outputs(const Program& program);

}  // namespace telescope
