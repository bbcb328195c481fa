// Choosing which variable of a multiple integral to take next.
#pragma once

#include "core/module/module.hpp"

namespace telescope {

/// With variable 0 and another one exchanged.
Polynomial with_variable_first(const Polynomial& polynomial, int variable);
FractionVector with_variable_first(const FractionVector& row, int variable);
Module with_variable_first(const Module& module, int variable);

/// The variable of integration whose connection promises the fewest terms. Among equals it is the
/// first, so the listed order stands unless another is better.
int cheapest_variable(const Module& module, std::uint64_t seed);

}  // namespace telescope
