// What a store holds, beyond the plain reading of distributed/store/inspection.hpp.
#pragma once

#include "distributed/store/inspection.hpp"
#include "jobs/api/operations/run.hpp"

namespace telescope {

Job job_of_record(const JobRecord& record);

/// As stored_connection, and also for a run that needed none. `job` is the store's. `run`
/// has no store, and starts only if the connection has to be computed.
Module connection_in_store(const std::string& store, const Job& job, std::optional<int> round,
                           Run& run);

}  // namespace telescope
