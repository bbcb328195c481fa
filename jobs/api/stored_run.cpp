#include "jobs/api/access.hpp"
#include "jobs/api/operations/in_angles.hpp"
#include "jobs/api/operations/settings.hpp"
#include "jobs/api/operations/stored.hpp"
#include "jobs/output/documents.hpp"

namespace telescope {

StoredRun::StoredRun(std::string directory) : directory_(std::move(directory)) {}

Integral StoredRun::integral() const {
  Job job;
  call_engine([&] { job = job_of_record(stored_job(directory_)); });
  return LibraryAccess::integral_of(std::move(job));
}

Telescopers StoredRun::telescopers() const {
  const Integral stored = integral();
  Result result;
  call_engine([&] { result = stored_result(directory_); });
  return LibraryAccess::telescopers_of(stored, std::move(result));
}

ConnectionMatrices StoredRun::connection(std::optional<int> integrations) const {
  const Integral stored = integral();
  Module found;
  Job named;
  call_operation({}, [&](const SolveOptions& /*options*/, Run& run) {
    const Job& job = LibraryAccess::job_of(stored);
    std::optional<int> round;
    if (integrations) {
      require_integer("--round", std::to_string(*integrations), 1, job.problem.variables.integrals);
      round = *integrations - 1;
    }
    found = connection_in_store(directory_, job, round, run);
    named = job_of_connections(job);
  });
  return LibraryAccess::printable_of<ConnectionMatrices>(
      LibraryAccess::integral_of(std::move(named)), std::move(found), write_connection);
}

std::vector<std::string> StoredRun::options() const {
  std::vector<std::string> options;
  call_engine([&] { options = stored_job(directory_).options; });
  return options;
}

std::string StoredRun::status() const {
  std::string text;
  call_engine([&] { text = store_status(directory_); });
  return text;
}

}  // namespace telescope
