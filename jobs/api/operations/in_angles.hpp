// Work on a job with angles is done in other variables, and is shown and stored in the user's.
#pragma once

#include "core/integrand/angles/angles.hpp"
#include "core/telescoping/stages/solve.hpp"
#include "jobs/input/job.hpp"

namespace telescope {

/// `work` solves the charted problem with the milestones that it is given.
Solution solve_in_angles(const Problem& problem, const ChartedProblem& charted,
                         Milestones& milestones, const std::function<Solution(Milestones&)>& work);

/// The job in whose names its connections are written.
Job job_of_connections(Job job);

}  // namespace telescope
