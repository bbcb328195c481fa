// The whole computation for a sum, with bounds or without.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// `module` is that of the summand. The printer may get the telescoper of a single sum without
/// bounds. Throws NoTelescoper and InputError.
Solution solve_sum(const Problem& problem, const Module& module, const SolveOptions& options,
                   Executor& executor, Milestones& milestones, const HeldPrinter& printer = {});

}  // namespace telescope
