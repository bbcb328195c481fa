// Reading a store, which these functions never change. Each throws InputError, with the reason, if
// the directory is no store or lacks what is asked for.
#pragma once

#include <optional>
#include <string>

#include "core/module/module.hpp"
#include "core/telescoping/result.hpp"
#include "distributed/store/job_record.hpp"

namespace telescope {

/// Whether the path is a directory, and so can only mean a store.
bool is_store(const std::string& path);
JobRecord stored_job(const std::string& store);
/// The answer to the plain job, with certificates if they are there; or else the last one stored.
Result stored_result(const std::string& store);
bool has_stored_connection(const std::string& store, int round);
/// Rounds count the integrations from 0; the default is the last that is stored.
Module stored_connection(const std::string& store, std::optional<int> round = std::nullopt);
/// Lines that say what is done, what is left and how long it should take.
std::string store_status(const std::string& store);

}  // namespace telescope
