// Integrands that are algebraic over one monomial: the exp, log or tan of a rational function.
#pragma once

#include <optional>

#include "core/arithmetic/fraction.hpp"
#include "core/integrand/problem.hpp"

namespace telescope {

/// A problem with a new symbol for its monomial.
struct MonomialProblem {
  /// Its variable of integration is that symbol, x is its one parameter under `diff`, and all other
  /// variables are constants.
  Problem problem;
  /// The derivative of the monomial in x, in those variables.
  Fraction slope;
  /// The monomial, such as `exp(x/2)`.
  std::string text;

  /// An expression of the new problem as one of the old.
  std::string restored(std::string expression) const;
};

/// None unless all functions of x in the integrand and in the equations of its roots are algebraic,
/// or rational in one monomial. So are `exp`, `sinh`, `cosh` and `tanh` of rational multiples of
/// one function; or its `sin`, `cos` and `tan`; or its `log`. Throws InputError for bad input.
std::optional<MonomialProblem> substitute_monomial(const Problem& problem);

}  // namespace telescope
