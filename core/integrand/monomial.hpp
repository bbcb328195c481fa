// From the statement of a problem to its module over a tower of monomials.
#pragma once

#include <optional>

#include "core/integrand/problem.hpp"
#include "core/module/monomial_module.hpp"

namespace telescope {

/// None unless all functions of x in the integrand and in the equations of its roots are algebraic,
/// or rational in the monomials of a tower of at most eight. So are `exp`, `sinh`, `cosh` and
/// `tanh` of rational multiples of one element of the tower; its `sin`, `cos` and `tan`; and its
/// `log`, `arctan` and `arctanh`. Monomials with another relation give none, and so does bad input.
std::optional<MonomialModule> build_over_monomial(const Problem& problem);

}  // namespace telescope
