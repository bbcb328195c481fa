#include "distributed/store/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/errors.hpp"
#include "distributed/store/layout.hpp"

namespace telescope {
namespace {

FileHealth add_to_survey(StoreSurvey& survey, const StoreDirectory& directory,
                         const std::string& name) {
  const FileHealth health = directory.examine(name);
  if (health == FileHealth::kDamaged) survey.damaged.push_back(name);
  if (health != FileHealth::kWhole) return health;
  Digest identity{};
  try {
    const Hdf5Reader file(directory.path_of(name));
    identity = read_digest(file, "job");
    if (!survey.job && (name == kJobFile || is_plan_file(name))) survey.job = read_job(file);
  } catch (const std::runtime_error& error) {
    if (directory.examine(name) == FileHealth::kMissing) return FileHealth::kMissing;
    throw std::runtime_error(
        fmt::format("cannot read {}: {}", directory.path_of(name), error.what()));
  }
  if (survey.identity && *survey.identity != identity)
    throw InputError(fmt::format("{} and {} belong to different jobs: move one of them away",
                                 directory.path_of(survey.whole.front()), directory.path_of(name)));
  survey.identity = identity;
  survey.whole.push_back(name);
  return health;
}

}  // namespace

bool StoreSurvey::has(const std::string& name) const {
  return std::ranges::binary_search(whole, name);
}

StoreSurvey survey_store(const StoreDirectory& directory,
                         const std::function<bool(const std::string&)>& filter) {
  StoreSurvey survey;
  std::set<std::string> seen;
  // A file that vanishes has been merged into a new one, by a run that is going on.
  for (bool vanished = true; std::exchange(vanished, false);)
    for (const std::string& name : directory.list())
      if ((!filter || filter(name)) && seen.insert(name).second)
        vanished |= add_to_survey(survey, directory, name) == FileHealth::kMissing;
  std::ranges::sort(survey.whole);
  return survey;
}

}  // namespace telescope
