// From a connection to the operators that annihilate its integrand.
#pragma once

#include "core/telescoping/plan.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

/// The operators of a recorded staircase, in the variables that remain of `module` after its first.
/// Its factors are guesses for the denominators, and `what` names the operators among the tasks.
/// The extent is whole or cut short. Throws OrderBoundReached if there is no operator.
Result operators_of_staircase(Recording recording, const FactoredModule& module, const Words& what,
                              const Workplace& workplace);

/// The reduced Groebner basis, within the workplace's bounds on the order, for a module without a
/// variable of integration. `origin`, if given, is the module of which it is the connection.
Result annihilator(const Module& connection, const Words& what, const Workplace& workplace,
                   const FactoredModule* origin = nullptr);

/// The first operator that does not annihilate the integrand of such a module at two random primes,
/// each with a random point.
std::optional<std::size_t> first_not_annihilating(const Module& connection,
                                                  const std::vector<Operator>& operators,
                                                  std::uint64_t seed);

}  // namespace telescope
