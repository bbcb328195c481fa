// Algebraic functions over one monomial: the exp, log or tan of a rational function.
#pragma once

#include "core/module/module.hpp"

namespace telescope {

struct MonomialModule {
  /// Variable 0 is the monomial, and its name is its text, such as `exp(x/2)`. Variable 1 is x, and
  /// the others are constants. The two operators are the partial derivatives.
  Module module;
  /// The derivative of the monomial in x.
  Fraction derivative;
};

}  // namespace telescope
