// Runs under mpirun, with and without faults.
#include "tests/support/real_runs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

using Ranks = RealRunTest;

TEST_F(Ranks, AnyNumberGivesTheSameBytes) {
  for (const int ranks : {1, 2, 5, 16}) {
    expect_result(run(mpirun(ranks) + Line{kProgram, "run", kJob, "--report", "report.json"}));
    std::vector<std::size_t> tasks = reported("tasks_by_rank");
    ASSERT_THAT(tasks, testing::SizeIs(ranks));
    tasks.resize(std::min(ranks, 5));  // The job has fewer primes than 16.
    EXPECT_THAT(tasks, testing::Each(testing::Gt(0)));
  }
}

TEST_F(Ranks, ShareSeveralParametersCertificatesAndRounds) {
  for (const std::string name : {"several-parameters/table-11", "multiple/fcc-3"}) {
    const Line job{kProgram, "run", TELESCOPE_SOURCE_DIR "/tests/problems/" + name + ".toml",
                   "--certificate", "--cycles=residues"};
    const Exited shared = run(mpirun(3) + job + Line{"--method=hermite", "--report=report.json"});
    EXPECT_EQ(shared.status, 0) << shared.err;
    EXPECT_TRUE(shared.out == run(job).out) << name;
    EXPECT_THAT(reported("tasks_by_rank"), testing::Each(testing::Gt(0)));
  }
}

TEST_F(Ranks, WorkersNeedNoJobFileAndNoOptions) {
  std::filesystem::copy(kJob, folder_ / "job.toml");
  const ScratchFolder elsewhere;
  expect_result(run(mpirun(1) + Line{kProgram, "run", "job.toml", "--store", "store", "--threads=2",
                                     "--report", "report.json", ":", "-n", "1", "--wdir",
                                     elsewhere.path(), kProgram}));
  EXPECT_GT(reported("tasks_by_rank").at(1), 0);
  EXPECT_THAT(reported("threads_by_rank"), testing::ElementsAre(2, 2));
  EXPECT_THAT(folder_bytes(elsewhere.path()), testing::IsEmpty());
}

TEST_F(Ranks, AllEndWithTheStatusOfBadInput) {
  const Line script{"sh", "-c", R"("$0" run absent.toml; echo "status $?")", kProgram};
  const Exited ended = run(mpirun(3) + script);
  EXPECT_EQ(ended.out, "status 2\nstatus 2\nstatus 2\n");
  EXPECT_EQ(ended.err.find("absent.toml"), ended.err.rfind("absent.toml"));
}

TEST_F(Ranks, AnExceptionOnAWorkerEndsTheRunWithItsMessage) {
  const Exited ended = run(Line{"FAULT=throw", "FAULT_RANKS=2"} + mpirun(3) + stored_run(kFaulty));
  EXPECT_EQ(ended.status, 1);
  EXPECT_THAT(ended.err, testing::ContainsRegex("rank 2 on .*: the planted exception"));
  EXPECT_EQ(ended.out, "");
}

TEST_F(Ranks, AStalledRankHoldsUpNeitherTheResultNorTheEnd) {
  const Exited ended = run(Line{"FAULT=stall", "FAULT_RANKS=1"} + mpirun(3) + stored_run(kFaulty));
  expect_result(ended);
  EXPECT_EQ(reported("tasks_by_rank").at(1), 0);
  EXPECT_GT(reported("tasks_overdue").at(0), 0);
  EXPECT_THAT(ended.err, HasSubstr("rank 1 does not answer"));
}

TEST_F(Ranks, ThoseThatReturnWrongNumbersAreNamedAndTheirTasksDoneAgain) {
  const Exited ended = run(Line{"FAULT=wrong", "FAULT_RANKS=13"} + mpirun(4) + stored_run(kFaulty));
  expect_result(ended);
  EXPECT_THAT(ended.err, testing::ContainsRegex("rank 1 on [^ ]* returned wrong numbers"));
  EXPECT_THAT(ended.err, testing::ContainsRegex("rank 3 on [^ ]* returned wrong numbers"));
  EXPECT_THAT(ended.err, testing::Not(HasSubstr("rank 2")));
  // What they left in the store does no harm either.
  for (const char* name : {"store/result.h5", "store/connection-0.h5"})
    EXPECT_TRUE(std::filesystem::remove(folder_ / name));
  expect_result(run(stored_run()));
}

TEST_F(Ranks, OneWrongResultNeverReachesTheOutput) {
  for (const std::string kind : {"", "relation"})
    expect_result(run(Line{"FAULT=wrong-once", "FAULT_KIND=" + kind, "FAULT_RANKS=1"} + mpirun(2) +
                      Line{kFaulty, "run", kJob, "--no-store"}));
}

TEST_F(Ranks, ASignalToTheLauncherOrToAWorkerSavesTheWork) {
  for (const bool to_worker : {false, true}) {
    for (const char* name : {"store", "gate.0", "gate.1"})
      std::filesystem::remove_all(folder_ / name);
    Subprocess job(close_gate(0) + Line{"GATE_AFTER=worker"} + mpirun(2) + stored_run(kFaulty),
                   folder_.path());
    rank_at_gate(0);
    const pid_t worker = rank_at_gate(1);
    to_worker ? void(kill(worker, SIGTERM)) : job.signal(SIGUSR1);
    EXPECT_EQ(job.wait().status, 75) << job.err();
    expect_result(run(mpirun(3) + stored_run()));
    EXPECT_GT(reported("tasks_reused").at(0), 0);
  }
}

TEST_F(Ranks, TermToTheLauncherLeavesTimeToSave) {
  Subprocess job(close_gate(2) + mpirun(2) + stored_run(kFaulty), folder_.path());
  rank_at_gate(0);
  job.signal(SIGTERM);
  EXPECT_NE(job.wait().status, 0);
  expect_result(run(stored_run()));
  EXPECT_GT(reported("tasks_reused").at(0), 0);
}

}  // namespace
}  // namespace telescope
