// The one entry for jobs that say where they are integrated or summed: those with bounds, and sums.
#pragma once

#include "core/integrand/angles/angles.hpp"
#include "jobs/api/operations/verify_result.hpp"

namespace telescope {

bool has_domain(const Problem& problem);

Solution solve_on_domain(const ChartedProblem& charted, const SolveOptions& options,
                         Executor& executor, Milestones& milestones, const HeldPrinter& printer);

/// The result has the job's variables and a fitting rank; messages call it `file`. `seed` is for
/// the primes of the check. The run is open.
Finding verify_on_domain(const ChartedProblem& charted, const Result& result,
                         const std::string& file, const SolveOptions& options, std::uint64_t seed,
                         Run& run);

}  // namespace telescope
