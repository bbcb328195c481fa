// The floor of a rational number, extended to rational functions.
#pragma once

#include "core/arithmetic/fraction.hpp"

namespace telescope {

/// The largest integer whose subtraction leaves the number, or the constant part of the function,
/// not negative. Functions that differ by an integer differ by as much in it.
Integer integer_part(const Fraction& a);

}  // namespace telescope
