// Runs that lack memory, or may not write their store.
#include "tests/support/real_runs.hpp"

namespace telescope {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Shortage : public RealRunTest {
 protected:
  /// Permissions do not bind root, so root gives up its capabilities.
  static Line without_privileges() {
    return geteuid() == 0 ? Line{"setpriv", "--bounding-set=-all", "--inh-caps=-all"} : Line{};
  }
  void set_writable(const std::string& store, bool writable) const {
    std::filesystem::permissions(folder_ / store, std::filesystem::perms(writable ? 0700 : 0500));
  }
};

constexpr const char* kSavedSentence =
    "out of memory; the stage was [a-z]+; the work is saved, and `telescope run [-a-z0-9.]*store` "
    "continues it";

TEST_F(Shortage, OfMemoryInAnyAllocatorSavesAndNamesTheStageAndTheStore) {
  if (std::getenv("ASAN_OPTIONS") != nullptr) GTEST_SKIP() << "a sanitizer has its own allocator";
  for (const std::string allocator : {"new", "gmp", "flint"}) {
    // Without --store, so the store has to be started too.
    std::filesystem::remove_all(folder_ / "rational-05.store");
    const Exited ended = run({"FAULT=starve-" + allocator, "FAULT_RANKS=0", "FAULT_AFTER=4",
                              kFaulty, "run", kJob, "--threads=2"});
    EXPECT_EQ(ended.status, 1) << allocator;
    EXPECT_THAT(ended.err, ContainsRegex(kSavedSentence));
    expect_result(run({kProgram, "run", "rational-05.store", "--report=report.json"}));
    EXPECT_GT(reported("tasks_reused").at(0), 0);
  }
}

TEST_F(Shortage, OfMemoryOnAWorkerNamesTheRank) {
  if (std::getenv("ASAN_OPTIONS") != nullptr) GTEST_SKIP() << "a sanitizer has its own allocator";
  for (const std::string allocator : {"new", "gmp"}) {
    std::filesystem::remove_all(folder_ / "store");
    const Exited ended =
        run(Line{"FAULT=starve-" + allocator, "FAULT_RANKS=1"} + mpirun(2) + stored_run(kFaulty));
    EXPECT_EQ(ended.status, 1) << allocator;
    EXPECT_THAT(ended.err, ContainsRegex(std::string("rank 1 on [^ ]* is ") + kSavedSentence));
  }
}

TEST_F(Shortage, UnderAnyLimitARunEndsWithItsResultOrSaysThatMemoryRanOut) {
  if (std::getenv("ASAN_OPTIONS") != nullptr) GTEST_SKIP() << "a sanitizer has its own allocator";
  std::size_t failures = 0;
  for (int megabytes = 20; megabytes <= 80; megabytes += 4) {
    std::filesystem::remove_all(folder_ / "store");
    const Exited ended = run(Line{"prlimit", "--data=" + std::to_string(megabytes << 20)} +
                             stored_run() + Line{"--threads=4"});
    if (ended.status == 0) {
      expect_result(ended);
      continue;
    }
    ++failures;
    EXPECT_EQ(ended.status, 1) << megabytes;
    EXPECT_THAT(ended.err, HasSubstr("out of memory")) << megabytes;
  }
  EXPECT_GT(failures, 0U);
}

TEST_F(Shortage, AnUnfinishedStoreThatCannotBeWrittenIsRefusedBeforeAnyTask) {
  ASSERT_EQ(run(stored_run() + Line{"--stop-after=connection"}).status, 0);
  set_writable("store", false);
  const Exited ended = run(without_privileges() + stored_run());
  set_writable("store", true);
  EXPECT_EQ(ended.status, 2);
  EXPECT_THAT(ended.err, HasSubstr("the store store is unfinished and cannot be written"));
  EXPECT_EQ(reported("tasks_run").at(0), 0U);

  expect_result(run(stored_run()));
  set_writable("store", false);
  expect_result(run(without_privileges() + stored_run()));
  set_writable("store", true);
}

TEST_F(Shortage, AStoreThatNobodyAskedForIsOnlyReadIfItCannotBeWritten) {
  ASSERT_EQ(run({kProgram, "run", kJob, "--stop-after=connection"}).status, 0);
  set_writable("rational-05.store", false);
  const Exited ended = run(without_privileges() + Line{kProgram, "run", kJob});
  set_writable("rational-05.store", true);
  expect_result(ended);
  EXPECT_THAT(ended.err, HasSubstr("going on without saving"));
}

}  // namespace
}  // namespace telescope
