// Tests that submit a job with an awkward name, in earnest or as a dry run.
#pragma once

#include "tests/jobs/slurm/scratch_slurm.hpp"

namespace telescope {

/// A shell that took this name for code would leave a file `trap` behind.
inline constexpr const char* kAwkwardName = R"x(it's a "job" $(touch trap) `touch trap` 5%j)x";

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

  bool logged(const std::string& text) const { return logs().find(text) != std::string::npos; }
  static std::string record_of(const std::string& job) {
    return cluster->output_of({"scontrol", "show", "job", job});
  }

  void expect_finished_job() const {
    ASSERT_TRUE(cluster->run_until_idle()) << logs();
    EXPECT_TRUE(file_bytes(folder_ / (name_ + ".result")) == expected()) << logs();
    expect_result(run({kProgram, "show", name_ + ".store"}));
    EXPECT_FALSE(std::filesystem::exists(folder_ / "trap"));
  }

  void expect_requeueing(
      const std::string& job,
      const std::string& cause = "stopped by signal USR1; the work is saved") const {
    ASSERT_TRUE(eventually([&] { return logged("requeueing"); })) << logs();
    EXPECT_THAT(logs(), testing::HasSubstr(cause));
    open_gate();
    expect_finished_job();
    EXPECT_THAT(record_of(job), testing::AllOf(testing::HasSubstr("JobState=COMPLETED"),
                                               testing::HasSubstr("Restarts=1")))
        << logs();
  }

  static inline std::unique_ptr<ScratchSlurm> cluster;
};

}  // namespace telescope
