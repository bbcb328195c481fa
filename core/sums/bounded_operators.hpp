// From a sum with bounds to the operators that annihilate it.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

/// With their conditions, and with the inhomogeneous equations if their right sides have a closed
/// form. `module` is that of the summand. Throws NoTelescoper; and InputError if the boundary terms
/// cannot be found, or if direct addition does not confirm the operators.
Result bounded_sum_operators(const Problem& problem, const Module& module,
                             const Workplace& workplace);

/// What is wrong with a result, if anything. The sum's equations are derived again. The operators
/// must follow from them at four random primes, and the conditions must be no weaker than is found.
std::optional<std::string> fault_for_bounded_sum(const Problem& problem, const Module& module,
                                                 const Result& result, const Workplace& workplace,
                                                 std::uint64_t seed);

}  // namespace telescope
