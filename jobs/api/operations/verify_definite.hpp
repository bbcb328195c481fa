// Checking the equations of an integral with bounds.
#pragma once

#include "core/integrand/angles/angles.hpp"
#include "jobs/api/operations/verify_result.hpp"

namespace telescope {

/// The pieces are as in solve_definite, and the run is open.
Finding verify_definite(const ChartedProblem& charted, const Result& result,
                        const SolveOptions& options, std::uint64_t seed, Run& run);

}  // namespace telescope
