// A linear differential equation `M(U) = R` in x over the rational functions.
#pragma once

#include "core/module/variables.hpp"

namespace telescope {

struct RationalEquation {
  Variables variables;  ///< Variable 0 is x, and the others are constants.
  /// Those of the powers of d/dx in M, lowest first. The last is not zero.
  FractionVector coefficients;
  Fraction right_side;
};

}  // namespace telescope
