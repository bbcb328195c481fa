// Harmonic numbers. Arguments that differ by an integer share an atom, and what they differ by is
// rational, so that it joins the other terms of a module.
#pragma once

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

/// The sum of `1/j^order` for j from 1 to the argument.
Combination harmonic_number(Algebra& algebra, const Fraction& argument, const Fraction& order);

}  // namespace telescope
