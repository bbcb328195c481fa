// When MPI starts, and what a launch that cannot work is told.
#include "tests/support/real_runs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

using Launching = RealRunTest;

TEST_F(Launching, ACommandThatComputesNothingRunsOnceAndWithoutMpi) {
  // With this setting MPI_Init would fail.
  const Exited ended = run(mpirun(3) + Line{"--mca", "pml", "absent", kProgram, "--version"});
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_EQ(ended.out, run({kProgram, "--version"}).out);
}

TEST_F(Launching, EachShardRunsAlone) {
  const Exited ended =
      run(mpirun(2) +
          Line{"sh", "-c", R"("$0" run "$1" --store store --shard $PMIX_RANK/2)", kProgram, kJob});
  EXPECT_EQ(ended.status, 0) << ended.err;
  expect_result(run(stored_run()));
  EXPECT_GT(reported("tasks_reused").at(0), 0);
}

TEST_F(Launching, AWorldSmallerThanTheLaunchIsRefused) {
  // What the mpirun of MPICH tells a process. Open MPI then starts alone.
  const Exited ended = run(mpi_environment() + Line{"PMI_SIZE=4", "PMI_RANK=0"} + stored_run());
  EXPECT_EQ(ended.status, 2);
  EXPECT_THAT(ended.err, HasSubstr("started 4 processes, but MPI connects only 1: use the mpirun"));
  EXPECT_EQ(ended.out, "");
}

}  // namespace
}  // namespace telescope
