#include "distributed/store/inspection.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <ctime>
#include <set>

#include "core/errors.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/store/layout.hpp"
#include "distributed/store/survey.hpp"
#include "distributed/store/task_file.hpp"

namespace telescope {
namespace {

StoreSurvey survey_existing(const StoreDirectory& directory,
                            const std::function<bool(const std::string&)>& wanted) {
  if (directory.list().empty())
    throw InputError(directory.path() + " is not a store: it has no " + kJobFile);
  return survey_store(directory,
                      [&](const std::string& name) { return name == kJobFile || wanted(name); });
}

[[noreturn]] void throw_not_stored(const StoreDirectory& directory, const StoreSurvey& survey,
                                   const std::string& what, const std::string& remedy) {
  std::string text = fmt::format("the store {} has no {}", directory.path(), what);
  for (const std::string& name : survey.damaged)
    text += fmt::format("; {} is damaged", directory.path_of(name));
  throw InputError(text + ": " + remedy);
}

std::string advice_to_continue(const StoreDirectory& directory) {
  return fmt::format("`telescope run {}` continues the job", directory.path());
}

bool has_result(const StoreSurvey& survey) {
  return std::ranges::any_of(survey.whole, is_result_file);
}

/// The tasks in a store, and the last that is known of a run's progress.
struct TaskCensus {
  struct Stage {
    std::size_t round = 0;
    std::string name;
    std::size_t tasks = 0;
    double seconds = 0;
  };
  std::vector<Stage> stages;
  std::optional<Outlook> outlook;
};

TaskCensus take_task_census(const StoreDirectory& directory, const StoreSurvey& survey) {
  TaskCensus census;
  std::set<Digest> counted;
  for (const std::string& name : survey.whole) {
    if (!is_task_file(name)) continue;
    TaskFile file;
    try {
      file = read_task_file(directory, name);
    } catch (const std::runtime_error&) {
      continue;  // A running job has merged it meanwhile.
    }
    census.outlook = file.outlook;
    for (const TaskRecord& record : file.records) {
      if (!counted.insert(record.key).second) continue;
      auto stage = std::ranges::find_if(census.stages, [&](const TaskCensus::Stage& known) {
        return known.round == record.round && known.name == record.stage;
      });
      if (stage == census.stages.end())
        stage = census.stages.insert(stage, {record.round, record.stage});
      ++stage->tasks;
      stage->seconds += record.seconds;
    }
  }
  return census;
}

std::string status_of_tasks(const TaskCensus& census, std::size_t round) {
  std::string text;
  for (const TaskCensus::Stage& stage : census.stages)
    if (stage.round == round)
      text += fmt::format("  {}: {} tasks stored, {} of work\n", stage.name, stage.tasks,
                          duration_text(stage.seconds));
  return text;
}

std::string status_of_integral(const StoreDirectory& directory, const StoreSurvey& survey,
                               const TaskCensus& census, std::size_t round) {
  std::string text = survey.has(plan_file(round)) ? "  plan: done\n" : "";
  text += status_of_tasks(census, round);
  if (!survey.has(connection_file(round))) {
    // With the derivatives as its frame, the last integration gives the telescopers at once.
    return text + (has_result(survey) ? "  connection: not needed\n" : "  connection: to do\n");
  }
  const Hdf5Reader file(directory.path_of(connection_file(round)));
  return text + fmt::format("  connection: done, with a frame of {}\n",
                            from_words<std::size_t>(file.numbers("size")));
}

std::string status_of_results(const StoreDirectory& directory, const StoreSurvey& survey) {
  std::string text;
  for (const std::string& name : survey.whole) {
    if (!is_result_file(name)) continue;
    const std::string question = Hdf5Reader(directory.path_of(name)).text("question");
    text += question.empty() ? "  result: done\n" : "  result (" + question + "): done\n";
  }
  return text.empty() ? "  result: to do\n" : text;
}

std::string status_of_remainder(const StoreSurvey& survey, const TaskCensus& census,
                                std::size_t integrals) {
  if (has_result(survey)) return "Left: nothing, the job is done.\n";
  std::size_t round = integrals;
  while (round > 0 && !survey.has(connection_file(round - 1))) --round;
  std::string later = "the telescopers";
  if (round < integrals)
    later = (round + 1 == integrals ? "the connection"
                                    : fmt::format("{} connections", integrals - round)) +
            " and " + later;
  const auto seconds = census.outlook ? census.outlook->seconds_left() : std::nullopt;
  if (!seconds || census.outlook->round != round)
    return fmt::format("Left: {}. No estimate of the time yet: no open tasks have been timed.\n",
                       later);
  const Outlook& outlook = *census.outlook;
  return fmt::format(
      "Left: {}.\nThe stage {} has done {} tasks and expects {} more: about {} on {} thread{}.\n"
      "The size of later stages is not known before they start.\n",
      later, outlook.stage, outlook.done, outlook.left, duration_text(*seconds), outlook.threads,
      outlook.threads == 1 ? "" : "s");
}

/// The names of the variables of integration. Without job.h5 only their number can be known.
std::vector<std::string> stored_integrals(const StoreDirectory& directory,
                                          const StoreSurvey& survey) {
  if (survey.has(kJobFile)) {
    const Variables variables = read_variables(Hdf5Reader(directory.path_of(kJobFile)));
    return {variables.names.begin(), variables.names.begin() + variables.integrals};
  }
  if (!survey.has(connection_file(0))) return {""};
  return std::vector<std::string>(
      1 + read_variables(Hdf5Reader(directory.path_of(connection_file(0)))).integrals);
}

}  // namespace

bool is_store(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

JobRecord stored_job(const std::string& store) {
  const StoreDirectory directory(store);
  const StoreSurvey survey = survey_existing(directory, is_plan_file);
  if (survey.job) return *survey.job;
  throw_not_stored(directory, survey, "copy of its job", "run the job file with --store");
}

Result stored_result(const std::string& store) {
  const StoreDirectory directory(store);
  const StoreSurvey survey = survey_existing(directory, is_result_file);
  std::vector<std::string> names = survey.whole;
  std::erase(names, kJobFile);
  if (names.empty() || std::ranges::count(survey.damaged, result_file("")) > 0)
    throw_not_stored(directory, survey, "result yet", advice_to_continue(directory));
  const auto preference = [&](const std::string& name) {
    return std::tuple(name == result_file("cycles=all certificate"),
                      name == result_file("cycles=all"), name == result_file("certificate"),
                      name == result_file(""), directory.written_at(name));
  };
  return read_result(Hdf5Reader(directory.path_of(std::ranges::max(names, {}, preference))));
}

bool has_stored_connection(const std::string& store, int round) {
  return std::ranges::binary_search(StoreDirectory(store).list(), connection_file(round));
}

Module stored_connection(const std::string& store, std::optional<int> round) {
  const StoreDirectory directory(store);
  const std::vector<std::string> names = directory.list();
  // No job has more integrals than variables.
  for (int last = Polynomial::kMostVariables; !round; --last)
    if (last == 0 || std::ranges::binary_search(names, connection_file(last))) round = last;
  const std::string name = connection_file(*round);
  const StoreSurvey survey =
      survey_existing(directory, [&](const auto& other) { return other == name; });
  if (!survey.has(name))
    throw_not_stored(directory, survey, *round == 0 ? "connection yet" : name,
                     advice_to_continue(directory));
  return read_connection(Hdf5Reader(directory.path_of(name)));
}

std::string store_status(const std::string& store) {
  const StoreDirectory directory(store);
  const StoreSurvey survey = survey_existing(directory, [](const std::string&) { return true; });
  const TaskCensus census = take_task_census(directory, survey);
  const std::vector<std::string> integrals = stored_integrals(directory, survey);
  double last_write = 0;
  for (const std::string& name : directory.list())
    last_write = std::max(last_write, directory.written_at(name));

  std::string text =
      fmt::format("Job {}, last saved {} ago.\n", survey.job ? survey.job->name : "unknown",
                  duration_text(std::max(0.0, std::time(nullptr) - last_write)));
  for (const std::string& name : survey.damaged)
    text += fmt::format("{} is damaged; the next run makes it again.\n", directory.path_of(name));
  for (std::size_t round = 0; round < integrals.size(); ++round) {
    text += fmt::format("Integral {} of {}{}\n", round + 1, integrals.size(),
                        integrals[round].empty() ? "" : ", over " + integrals[round]);
    text += status_of_integral(directory, survey, census, round);
  }
  text += "Telescopers\n" + status_of_tasks(census, integrals.size());
  return text + status_of_results(directory, survey) +
         status_of_remainder(survey, census, integrals.size());
}

}  // namespace telescope
