// What a job will cost, from a run that is cut short.
#pragma once

#include "jobs/api/include/telescope/telescope.hpp"
#include "jobs/api/operations/run.hpp"

namespace telescope {

/// Runs the job until its cost can be foreseen, it is done, or the seconds are up; without them, a
/// number that suits the job. The run has no store and has started nothing yet.
Estimate estimate_job(const Job& job, SolveOptions options, std::optional<double> seconds,
                      Run& run);

}  // namespace telescope
