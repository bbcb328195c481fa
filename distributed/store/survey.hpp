// What a store holds, found without changing it.
#pragma once

#include <functional>
#include <optional>

#include "core/tasks/task.hpp"
#include "distributed/store/directory.hpp"
#include "distributed/store/job_record.hpp"

namespace telescope {

struct StoreSurvey {
  std::vector<std::string> whole;  ///< Sorted.
  std::vector<std::string> damaged;
  std::optional<Digest> identity;  ///< Of the job; none if no file is whole.
  std::optional<JobRecord> job;    ///< From job.h5, or else from its copy in a plan.

  bool has(const std::string& name) const;
};

/// Verifies the files that pass the filter. Throws InputError if one has a newer format, or if
/// they belong to different jobs.
StoreSurvey survey_store(const StoreDirectory& directory,
                         const std::function<bool(const std::string&)>& filter = nullptr);

}  // namespace telescope
