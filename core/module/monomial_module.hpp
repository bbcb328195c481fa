// Algebraic functions over a tower of monomials, such as `log(x)` and `exp(x*log(x))`.
#pragma once

#include "core/module/module.hpp"

namespace telescope {

struct MonomialModule {
  /// The first variables are the monomials, and their names are their texts, such as `exp(x/2)`. No
  /// argument holds variable 0. Then comes x, and the others are constants. The operators are the
  /// partial derivatives.
  Module module;
  /// The derivatives in x of the monomials, and of x.
  FractionVector derivatives;

  int height() const { return derivatives.size() - 1; }
};

}  // namespace telescope
