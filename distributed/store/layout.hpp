// Jobs, connections and results as datasets. docs/store.md describes the same, and both are fixed:
// a change may only add datasets.
#pragma once

#include "core/module/module.hpp"
#include "core/tasks/task.hpp"
#include "core/telescoping/result.hpp"
#include "distributed/store/hdf5_file.hpp"
#include "distributed/store/job_record.hpp"

namespace telescope {

/// Every file has the digest of the store's job. Plans and connections also have that of the
/// module which they were made from, and the two differ only if the program has changed.
Digest read_digest(const Hdf5Reader& file, const std::string& name);
void add_digest(Datasets& datasets, const std::string& name, const Digest& digest);

Datasets job_datasets(const JobRecord& job);
JobRecord read_job(const Hdf5Reader& file);

Datasets connection_datasets(const Module& connection);
Module read_connection(const Hdf5Reader& file);

Datasets result_datasets(const Result& result);
Result read_result(const Hdf5Reader& file);

/// The variables alone, as the job, the connections and the results all have them.
void add_variables(Datasets& datasets, const Variables& variables);
Variables read_variables(const Hdf5Reader& file);

}  // namespace telescope
