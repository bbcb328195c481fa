// From a job to its telescopers, or to its connection.
#pragma once

#include "core/integrand/angles/angles.hpp"
#include "jobs/api/operations/run.hpp"

namespace telescope {

/// A job that asks for telescopers, and so needs a parameter, with other variables for its angles.
ChartedProblem problem_to_solve(const Job& job);
/// The module of that.
Module module_to_solve(const Job& job);

/// The options, with the job's own choices where they make none.
SolveOptions options_for_job(const Job& job, SolveOptions options);

/// None with `stop_after_connection`, or if the result went to the printer.
std::optional<Result> solve_job(const Job& job, const SolveOptions& options, Run& run,
                                const HeldPrinter& printer = {});

/// The connection after the last integration.
Module connection_of_job(const Job& job, SolveOptions options, Run& run);

}  // namespace telescope
