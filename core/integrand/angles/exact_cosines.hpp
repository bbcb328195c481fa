// The cosines of rational multiples of Pi, in square roots.
#pragma once

#include <optional>
#include <string>

#include "core/arithmetic/fraction.hpp"

namespace telescope {

/// `cos(Pi*half_turns)`, if the denominator of that number is 3 or 5 times a small power of 2.
std::optional<std::string> exact_cosine(const Fraction& half_turns);

/// A number, roughly.
double approximate_value(const Fraction& number);

}  // namespace telescope
