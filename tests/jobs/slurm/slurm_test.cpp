// `telescope submit` on a real Slurm.
#include "distributed/process/machine.hpp"
#include "tests/jobs/slurm/submitted_jobs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

TEST_F(Slurm, AJobThatNearsItsTimeLimitSavesRequeuesAndFinishes) {
  // Slurm looks at time limits twice a minute, and warns at the first look after 20 seconds.
  expect_requeueing(start(close_gate(3) + submit(kFaulty, {"--tasks=2", "--cpus=1", "--time=1"})));
}

TEST_F(Slurm, SoDoesOneUnderMpirunThatIsSignalled) {
  const std::string job =
      start(close_gate(3) + submit(kFaulty, {"--tasks=2", "--launcher=mpirun"}));
  rank_at_gate(0);
  cluster->output_of({"scancel", "--batch", "--signal=USR1", job});
  expect_requeueing(job);
}

TEST_F(Slurm, ACancelledJobStaysCancelled) {
  const std::string job = start(close_gate(3) + submit(kFaulty, {"--tasks=2"}));
  rank_at_gate(0);
  cluster->output_of({"scancel", job});
  ASSERT_TRUE(eventually([] { return cluster->idle(); }));
  EXPECT_THAT(record_of(job), HasSubstr("JobState=CANCELLED"));
}

TEST_F(Slurm, AnArrayJobGoesOnInRoundsUntilItIsDone) {
  start(Line{"TELESCOPE_ROUND_SECONDS=0"} + submit(kProgram, {"--array=3", "--cpus=1"}));
  expect_finished_job();
  EXPECT_THAT(logs(), testing::AllOf(HasSubstr("shard 2/3 has done"), HasSubstr("another round")));
}

TEST_F(Slurm, AnArrayOfSbatchLimitsTheShardsAndLeavesOneCollector) {
  const std::string shards = start(Line{"SQUEUE_STATES=PENDING"} + close_gate(0) +
                                   submit(kFaulty, {"--array=3", "--sbatch=--array=0-2%1"}));
  EXPECT_THAT(record_of(shards), HasSubstr("ArrayTaskThrottle=1"));
  const std::string jobs = cluster->output_of({"squeue", "--noheader", "--array", "--format=%K"});
  EXPECT_EQ(std::ranges::count(jobs, '\n'), 4) << jobs;
  open_gate();
  expect_finished_job();
}

TEST_F(Slurm, AJobUsesAllThatWasAllocated) {
  for (const auto& [tasks, threads] : {std::pair{1, 4}, {2, 2}}) {
    std::string commands = run(submit(kProgram, {"--dry-run", "--nodes=1", "--sbatch=--exclusive",
                                                 "--tasks=" + std::to_string(tasks)}))
                               .out;
    commands.pop_back();
    start({"sh", "-c", commands + " --report=report.json"});
    expect_finished_job();
    // The node claims four cores, of which the machine may lack some.
    const std::size_t real = std::max<std::size_t>(own_seat().cores.size() / tasks, 1);
    EXPECT_EQ(reported("threads_by_rank"),
              std::vector<std::size_t>(tasks, std::min<std::size_t>(threads, real)));
  }
}

TEST_F(Submit, OptionsOfSbatchReachTheWarningAndTheThreads) {
  for (const Line& options : {Line{"--sbatch=--time=30", "--sbatch=--cpus-per-task=3"},
                              Line{"--time=1", "--cpus=8", "--sbatch=-t30", "--sbatch=-c3"}}) {
    const Exited dry = run(submit(kProgram, options + Line{"--dry-run"}));
    EXPECT_THAT(dry.out,
                testing::AllOf(HasSubstr(" --signal=B:USR1@180 "), HasSubstr(" --threads=3 ")));
  }
}

TEST_F(Submit, ADryRunChangesNothingAndPrintsWhatAShellCanRun) {
  const auto before = folder_bytes(folder_.path());
  const Exited dry =
      run(submit(kProgram, {"--dry-run", "--nodes=2", "--tasks=8", "--cpus=4", "--time=1-12",
                            "--partition=a b", "--account=$HOME", "--sbatch=--mem=8G", "--first"}));
  ASSERT_EQ(dry.status, 0) << dry.err;
  EXPECT_TRUE(folder_bytes(folder_.path()) == before);
  const Exited words = run({"sh", "-c", "sbatch() { printf '<%s>' \"$@\"; }\n" + dry.out});
  EXPECT_THAT(words.out,
              HasSubstr("<--nodes=2><--ntasks=8><--cpus-per-task=4><--time=1-12>"
                        "<--partition=a b><--account=$HOME><--signal=B:USR1@300><--mem=8G>"));
  EXPECT_THAT(words.out, HasSubstr("/" + name_ + ".store><--threads=4><--first>"));
  EXPECT_EQ(file_bytes(folder_ / "slurm-mpi.sh"),
            file_bytes(TELESCOPE_SOURCE_DIR "/cluster/slurm-mpi.sh"));
  EXPECT_FALSE(std::filesystem::exists(folder_ / "trap"));
}

TEST_F(Submit, OptionsThatCannotWorkAreRefused) {
  for (const Line& options :
       {Line{"--time=soon"}, Line{"--array=4", "--nodes=2"}, Line{"--nodes=4", "--tasks=2"},
        Line{"--sbatch=script.sh"}, Line{"--sbatch=--time=soon"}, Line{"--sbatch=--time"},
        Line{"--sbatch=-cx"}, Line{"--array=4", "--sbatch=--array=1-9"}})
    EXPECT_EQ(run(submit(kProgram, options + Line{"--dry-run"})).status, 2) << options[0];
}

}  // namespace
}  // namespace telescope
