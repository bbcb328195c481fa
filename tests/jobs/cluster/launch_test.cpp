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

TEST_F(Launching, MpirunEndsSoonAfterTheResultThoughAHostIsCutOff) {
  if (run({"unshare", "--net", "ip", "link", "add", "type", "veth"}).status != 0)
    GTEST_SKIP() << "it takes root, and `ip` from iproute2";
  const std::string hosts = TELESCOPE_SOURCE_DIR "/tests/jobs/cluster/two_hosts.sh";
  const Exited ended =
      run(close_gate(0) +
          Line{"GATE_AFTER=worker", "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
               "TELESCOPE_JOURNAL=journal", "unshare", "--net", "sh", "-c",
               R"(ip link set lo up; exec "$@")", "sh", hosts} +
          stored_run(kFaulty));
  EXPECT_NE(ended.status, -1) << "mpirun has not ended";
  EXPECT_TRUE(ended.out == expected()) << ended.err;
  EXPECT_THAT(ended.err, HasSubstr("rank 1 does not answer"));
  EXPECT_EQ(file_bytes(folder_ / "journal"), "saved\nended 0\n");
}

TEST_F(Launching, UnderMpirunATerminalGetsABar) {
  const std::string screen = folder_ / "screen";
  Subprocess job(
      close_gate(0) + mpi_environment() +
          Line{
              "TERM=xterm", std::string("PROGRAM=") + kFaulty, std::string("JOB=") + kJob, "script",
              "--quiet", "--flush", "--return", "--command",
              R"(mpirun --host localhost --oversubscribe -n 2 "$PROGRAM" run "$JOB" --no-store >result)",
              screen},
      folder_.path());
  EXPECT_TRUE(eventually([&] { return file_bytes(screen).find("[....") != std::string::npos; }));
  open_gate();
  EXPECT_EQ(job.wait().status, 0) << file_bytes(screen);
  EXPECT_TRUE(file_bytes(folder_ / "result") == expected());
}

}  // namespace
}  // namespace telescope
