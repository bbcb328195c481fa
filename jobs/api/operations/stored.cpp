#include "jobs/api/operations/stored.hpp"

#include "core/errors.hpp"
#include "core/integrand/angles/angles.hpp"
#include "core/telescoping/connection.hpp"
#include "jobs/api/operations/function_job.hpp"

namespace telescope {

Job job_of_record(const JobRecord& record) {
  return {record.name, record.text, parse_job(record.text, record.name + " (stored)")};
}

Module connection_in_store(const std::string& store, const Job& job, std::optional<int> round,
                           Run& run) {
  refuse_function_job(job, "a connection");
  try {
    return stored_connection(store, round);
  } catch (const InputError&) {
    // The direct reduction stores only the last connection.
    const int last = job.problem.variables.integrals - 1;
    if (round && *round < last && has_stored_connection(store, last))
      return connection_of_round(chart_angles(job.problem).module, *round, {}, run.executor(),
                                 run.milestones());
    // With the derivatives as its frame a run stores only the telescopers: they are its connection.
    if (round.value_or(0) > 0 || job.problem.variables.integrals > 1) throw;
    std::optional<Result> result;
    try {
      result = stored_result(store);
    } catch (const InputError&) {  // The first message says more.
    }
    if (!result || !result->rank) throw;
    return connection_of_telescopers(chart_angles(job.problem).module, result->telescopers);
  }
}

}  // namespace telescope
