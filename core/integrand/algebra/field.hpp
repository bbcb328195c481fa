// One field that holds given algebraic functions.
#pragma once

#include "core/integrand/algebra/algebra.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// The field of independent algebraic functions, with a primitive element. Throws Refusal if their
/// roots are so related that they are independent on no branch.
FunctionField function_field(Algebra& algebra, const std::vector<Combination>& functions);

/// The sum of `coefficients[k] * y^k` without its denominator, for a new last variable y.
Polynomial with_last_variable(int variables, const FractionVector& coefficients);

}  // namespace telescope
