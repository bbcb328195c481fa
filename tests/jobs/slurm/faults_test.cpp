// Crashes, stalls and launches without MPI, on a real Slurm.
#include "tests/jobs/slurm/submitted_jobs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

TEST_F(Slurm, AShellOfSrunRunsEachCommandAlone) {
  // Only the first task gets the terminal.
  set_file_bytes(folder_ / "typed", R"([ "$SLURM_PROCID" = 0 ] || exit 0
      "$PROGRAM" --version >version && "$PROGRAM" submit "$JOB" --dry-run >dry &&
      "$PROGRAM" run "$JOB" --no-store >result; exit)");
  const Exited ended =
      run(cluster->environment() + Line{std::string("PROGRAM=") + kProgram,
                                        std::string("JOB=") + kJob, "script", "--quiet", "--return",
                                        "--command", "srun -n 2 --pty sh typed", "/dev/null"});
  EXPECT_EQ(ended.status, 0) << ended.out;
  EXPECT_EQ(file_bytes(folder_ / "version"), run({kProgram, "--version"}).out);
  EXPECT_THAT(file_bytes(folder_ / "dry"), HasSubstr("sbatch"));
  EXPECT_TRUE(file_bytes(folder_ / "result") == expected());
}

TEST_F(Slurm, SrunWithoutPmiRunsShardsAndTellsARunWhatToPass) {
  const Line srun =
      cluster->environment() + mpi_environment() + Line{"srun", "--mpi=none", "-n", "2"};
  const Exited shards =
      run(srun + Line{"sh", "-c", R"("$0" run "$1" --store store --shard $SLURM_PROCID/2)",
                      kProgram, kJob});
  EXPECT_EQ(shards.status, 0) << shards.err;
  const Exited refused = run(srun + stored_run());
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("pass --mpi=pmix to srun"));
  EXPECT_EQ(refused.err.find("telescope:"), refused.err.rfind("telescope:"));
  expect_result(run(stored_run()));
  EXPECT_GT(reported("tasks_reused").at(0), 0);
}

class SlurmCrash : public Slurm, public testing::WithParamInterface<int> {};

TEST_P(SlurmCrash, RequeuesAJobThatHasSavedWorkWhateverSqueueIsSetToShow) {
  const std::string job =
      start(Line{"SQUEUE_STATES=PENDING"} + close_gate(0) + Line{"GATE_AFTER=worker"} +
            submit(kFaulty, {"--tasks=2", "--cpus=1"}));
  const pid_t rank = rank_at_gate(GetParam());
  const std::string journal = folder_ / (name_ + ".store/.slurm-" + job);
  ASSERT_TRUE(eventually([&] { return file_bytes(journal).find("saved") != std::string::npos; }));
  kill(rank, SIGKILL);
  expect_requeueing(job, "Killed");
  EXPECT_FALSE(std::filesystem::exists(journal));
}

INSTANTIATE_TEST_SUITE_P(OfRank, SlurmCrash, testing::Values(0, 1));

TEST_F(Slurm, AJobThatSavesNothingNewStopsAndSaysSo) {
  // With the connection in the store, the first new work is a task.
  ASSERT_EQ(
      run({kProgram, "run", kJob, "--store", name_ + ".store", "--stop-after=connection"}).status,
      0);
  const std::string job =
      start(Line{"FAULT=crash", "FAULT_RANKS=01"} + submit(kFaulty, {"--tasks=2"}));
  ASSERT_TRUE(cluster->run_until_idle()) << logs();
  EXPECT_THAT(logs(), HasSubstr("saves no new work, so it is not requeued"));
  EXPECT_THAT(record_of(job),
              testing::AllOf(HasSubstr("JobState=FAILED"), HasSubstr("Restarts=1")));
}

TEST_F(Slurm, RoundsThatSaveNothingNewStopAndSaySo) {
  ASSERT_EQ(
      run({kProgram, "run", kJob, "--store", name_ + ".store", "--stop-after=connection"}).status,
      0);
  start(Line{"FAULT=crash", "FAULT_RANKS=0"} + submit(kFaulty, {"--array=1"}));
  ASSERT_TRUE(cluster->run_until_idle()) << logs();
  EXPECT_THAT(logs(), HasSubstr("the rounds save no new work"));
}

TEST_F(Slurm, AJobWithAStalledRankIsCompleted) {
  const std::string job =
      start(Line{"FAULT=stall", "FAULT_RANKS=1"} + submit(kFaulty, {"--tasks=2"}));
  expect_finished_job();
  EXPECT_THAT(logs(), HasSubstr("rank 1 does not answer"));
  EXPECT_THAT(record_of(job),
              testing::AllOf(HasSubstr("JobState=COMPLETED"), HasSubstr("ExitCode=0:0")));
}

}  // namespace
}  // namespace telescope
