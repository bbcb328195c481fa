// From the statement of a problem to its module over a monomial.
#pragma once

#include <optional>

#include "core/integrand/problem.hpp"
#include "core/module/monomial_module.hpp"

namespace telescope {

/// None unless all functions of x in the integrand and in the equations of its roots are algebraic,
/// or rational in one monomial. So are `exp`, `sinh`, `cosh` and `tanh` of rational multiples of
/// one function; or its `sin`, `cos` and `tan`; or its `log`. Bad input gives none too.
std::optional<MonomialModule> build_over_monomial(const Problem& problem);

}  // namespace telescope
