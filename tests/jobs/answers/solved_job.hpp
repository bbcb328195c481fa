// Jobs solved in this process, by the real stages, with the milestones in memory.
#pragma once

#include <gmock/gmock.h>

#include "core/integrand/build.hpp"
#include "core/telescoping/stages/solve.hpp"
#include "jobs/input/job.hpp"
#include "jobs/output/documents.hpp"
#include "tests/support/serial_executor.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {

class MemoryMilestones : public Milestones {
 public:
  std::optional<Words> plan(int round) override { return plans[round]; }
  void save_plan(int round, const Words& plan) override { plans[round] = plan; }
  std::optional<Module> connection(int round) override { return connections[round]; }
  void save_connection(int round, const Module& value) override { connections[round] = value; }
  std::optional<Result> result(const std::string& question) override { return results[question]; }
  void save_result(const std::string& question, const Result& value) override {
    results[question] = value;
  }
  void discard() override { *this = {}; }

  std::map<int, std::optional<Words>> plans;
  std::map<int, std::optional<Module>> connections;
  std::map<std::string, std::optional<Result>> results;
};

inline std::string problem_path(const std::string& name) {
  return TELESCOPE_SOURCE_DIR "/tests/problems/" + name;
}

/// The jobs in some folders of tests/problems, as `folder/name`.
inline std::vector<std::string> problems_in(std::initializer_list<std::string> folders) {
  std::vector<std::string> names;
  for (const std::string& folder : folders)
    for (const auto& [file, text] : folder_bytes(problem_path(folder)))
      if (file.ends_with(".toml")) names.push_back(folder + '/' + file.substr(0, file.size() - 5));
  return names;
}

struct SolvedJob {
  explicit SolvedJob(Job given) : job(std::move(given)), module(build_module(job.problem)) {}
  /// One of `problems_in`.
  explicit SolvedJob(const std::string& name) : SolvedJob(read_job(problem_path(name + ".toml"))) {}

  /// Goes on from the milestones.
  Result resume(const SolveOptions& options = {}) {
    return solve(module, options, executor, milestones).result.value_or(Result());
  }
  /// Starts afresh, and expects no check to fail on the way.
  Result result(const SolveOptions& options = {}) {
    milestones.discard();
    Result found = resume(options);
    EXPECT_EQ(executor.failed_checks, 0);
    return found;
  }
  std::string text(const Result& found) {
    std::string written;
    DecimalStream out([&](std::string_view part) { written += part; }, executor);
    write_result(found, Notation(Format::kText, job.problem), out);
    return written;
  }

  Job job;
  Module module;
  SerialExecutor executor{all_task_kinds()};
  MemoryMilestones milestones;
};

}  // namespace telescope
