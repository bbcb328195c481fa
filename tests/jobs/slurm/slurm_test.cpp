// `telescope submit` on a real Slurm.
#include "tests/jobs/slurm/scratch_slurm.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

/// A shell that took this name for code would leave a file `trap` behind.
constexpr const char* kAwkwardName = R"x(it's a "job" $(touch trap) `touch trap` 5%j)x";

class Submit : public RealRunTest {
 protected:
  Submit() { std::filesystem::copy(kJob, folder_ / (name_ + ".toml")); }

  Line submit(const char* program, const Line& options) const {
    return Line{program, "submit", name_ + ".toml"} + options;
  }

  const std::string name_ = kAwkwardName;
};

class Slurm : public Submit {
 protected:
  static void TearDownTestSuite() { cluster.reset(); }

  void SetUp() override {
    if (const std::string reason = ScratchSlurm::obstacle(); !reason.empty())
      GTEST_SKIP() << reason;
    if (!cluster) cluster = std::make_unique<ScratchSlurm>();
  }

  /// Returns the number of the first job.
  std::string start(const Line& line) const {
    const Exited submitted = run(cluster->environment() + mpi_environment() + line);
    const std::string lead = "Submitted batch job ";
    if (!submitted.out.starts_with(lead)) throw std::runtime_error(submitted.err);
    return std::to_string(std::stoi(submitted.out.substr(lead.size())));
  }

  std::string logs() const {
    std::string text;
    for (const auto& entry : std::filesystem::directory_iterator(folder_.path()))
      if (entry.path().extension() == ".log") text += file_bytes(entry.path());
    return text;
  }

  void expect_finished_job() const {
    ASSERT_TRUE(eventually([] { return cluster->idle(); }, 300)) << logs();
    EXPECT_TRUE(file_bytes(folder_ / (name_ + ".result")) == expected()) << logs();
    expect_result(run({kProgram, "show", name_ + ".store"}));
    EXPECT_FALSE(std::filesystem::exists(folder_ / "trap"));
  }

  void expect_requeueing(const std::string& job) const {
    ASSERT_TRUE(eventually([&] { return logs().find("requeueing") != std::string::npos; }))
        << logs();
    EXPECT_THAT(logs(), HasSubstr("stopped by signal USR1; the work is saved"));
    open_gate();
    expect_finished_job();
    EXPECT_THAT(cluster->output_of({"scontrol", "show", "job", job}),
                testing::AllOf(HasSubstr("JobState=COMPLETED"), HasSubstr("Restarts=1")));
  }

  static inline std::unique_ptr<ScratchSlurm> cluster;
};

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
  EXPECT_THAT(cluster->output_of({"scontrol", "show", "job", job}),
              HasSubstr("JobState=CANCELLED"));
}

TEST_F(Slurm, AnArrayJobGoesOnInRoundsUntilItIsDone) {
  start(Line{"TELESCOPE_ROUND_SECONDS=0"} + submit(kProgram, {"--array=3", "--cpus=1"}));
  expect_finished_job();
  EXPECT_THAT(logs(), testing::AllOf(HasSubstr("shard 2/3 has done"), HasSubstr("another round")));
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
  for (const Line& options : {Line{"--time=soon"}, Line{"--array=4", "--nodes=2"},
                              Line{"--nodes=4", "--tasks=2"}, Line{"--sbatch=script.sh"}})
    EXPECT_EQ(run(submit(kProgram, options + Line{"--dry-run"})).status, 2) << options[0];
}

}  // namespace
}  // namespace telescope
