// The modules of all problems with known answers.
#include <filesystem>

#include "jobs/input/job.hpp"
#include "tests/support/module_checks.hpp"

namespace telescope {
namespace {

class ModulesOfFolder : public testing::TestWithParam<const char*> {};

TEST_P(ModulesOfFolder, CommuteAndReadBack) {
  const auto folder = std::filesystem::path(TELESCOPE_SOURCE_DIR) / "tests/problems" / GetParam();
  int jobs = 0;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".toml") continue;
    SCOPED_TRACE(file.path().string());
    const Problem problem = read_job(file.path()).problem;
    const Module module = build_module(problem);
    expect_commuting_actions(module);
    expect_round_trip(problem, module);
    ++jobs;
  }
  EXPECT_GT(jobs, 0);
}

INSTANTIATE_TEST_SUITE_P(Problems, ModulesOfFolder,
                         testing::Values("one-parameter", "large", "operators",
                                         "several-parameters", "multiple", "records", "as-typed"));

}  // namespace
}  // namespace telescope
