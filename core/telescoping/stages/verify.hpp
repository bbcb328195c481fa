// Checking telescopers that come from anywhere.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// The first telescoper that its certificates do not prove, if any. The identities are expanded
/// over Q. There are as many certificates for each telescoper as variables of integration.
std::optional<std::size_t> first_unproved(const Problem& problem,
                                          const std::vector<Operator>& telescopers,
                                          std::span<const Source> certificates);

/// Of a multiple integral: the first telescoper whose certificates are not shown to be regular
/// wherever the integrand is, at infinity too.
std::optional<std::size_t> first_with_other_pole(const Problem& problem,
                                                 std::span<const Source> certificates);

/// The first operator that fails at one of four random primes, each with a random point, if any.
/// The inner integrations of a multiple integral are done for it, or taken from the store; for
/// Cycles::kAll the direct reduction is.
std::optional<std::size_t> first_refuted(const Module& module,
                                         const std::vector<Operator>& telescopers,
                                         const SolveOptions& options, Executor& executor,
                                         Milestones& milestones, std::uint64_t fresh_seed);

}  // namespace telescope
