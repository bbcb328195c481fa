// Runs that are killed, stopped, shared out or short of disk space, and then resumed.
#include "core/arithmetic/random.hpp"
#include "tests/support/real_runs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

using Resume = RealRunTest;

TEST_F(Resume, AfterFiftyKillsAtRandomMoments) {
  const auto start = std::chrono::steady_clock::now();
  expect_result(run(stored_run()));
  auto duration = std::chrono::steady_clock::now() - start;
  Random random(2018);
  for (int kills = 0; kills < 50;) {
    std::filesystem::remove_all(folder_ / "store");
    // Sometimes the resumed run is killed too.
    for (std::uint64_t runs = 1 + random.below(4) / 3; runs > 0; --runs) {
      Subprocess job(stored_run(), folder_.path());
      std::this_thread::sleep_for(duration * static_cast<int>(random.below(1000)) / 1000);
      job.signal(SIGKILL);
      if (job.wait().status == 128 + SIGKILL) {
        ++kills;
      } else {
        duration = duration * 9 / 10;
      }
    }
    const Exited resumed = run(stored_run() + Line{"--threads", std::to_string(1 + kills % 3)});
    expect_result(resumed);
    ASSERT_THAT(resumed.err, testing::Not(HasSubstr("damaged"))) << "after kill " << kills;
    for (const auto& [name, bytes] : folder_bytes(folder_ / "store"))
      EXPECT_TRUE(name.ends_with(".h5")) << name;
  }
}

TEST_F(Resume, AKillKeepsTheTasksThatWereDoneAWhileAgo) {
  Subprocess job(close_gate(5) + stored_run(kFaulty) + Line{"--threads=1"}, folder_.path());
  rank_at_gate(0);
  ASSERT_TRUE(
      eventually([&] { return run({kProgram, "status", "store"}).out.contains("tasks stored"); }));
  job.signal(SIGKILL);
  job.wait();
  expect_result(run(stored_run()));
  EXPECT_GT(reported("tasks_reused").at(0), 0);
}

TEST_F(Resume, EachSignalSavesEveryFinishedTask) {
  std::size_t saved = 0;
  for (const int signal : {SIGUSR1, SIGTERM, SIGINT}) {
    std::filesystem::remove(folder_ / "gate.0");
    Subprocess job(close_gate(2) + stored_run(kFaulty) + Line{"--threads=1"}, folder_.path());
    rank_at_gate(0);
    job.signal(signal);
    const Exited stopped = job.wait();
    EXPECT_EQ(stopped.status, 75);
    EXPECT_THAT(stopped.err, HasSubstr("the work is saved"));
    EXPECT_EQ(reported("tasks_reused").at(0), saved);
    saved += 2;
  }
  EXPECT_THAT(run({kProgram, "status", "store"}).out,
              testing::ContainsRegex("result: to do\nLeft: "));
  EXPECT_EQ(run({kProgram, "show", "store"}).status, 2);
  expect_result(run({kProgram, "run", "store", "--report", "report.json"}));
  EXPECT_EQ(reported("tasks_reused").at(0), saved);
}

TEST_F(Resume, ARunThatPassesTenSecondsStartsAStoreAndLogsItsProgress) {
  const ScratchFolder other;
  // The time that is left is known only for the relation.
  const Line gate = close_gate(3) + Line{"GATE_KIND=relation-prime"};
  Subprocess forbidden(gate + Line{kFaulty, "run", kJob, "--no-store"}, other.path());
  Subprocess job(gate + Line{kFaulty, "run", kJob, "--threads=1"}, folder_.path());
  ASSERT_TRUE(eventually([&] { return job.err().find("rational-05.store") != std::string::npos; }));
  ASSERT_TRUE(eventually([&] {
    return run({kProgram, "status", "rational-05.store"}).out.find("tasks stored") !=
           std::string::npos;
  }));
  job.signal(SIGKILL);
  EXPECT_THAT(job.wait().err,
              testing::ContainsRegex("[0-9]+/[0-9]+ tasks, about .* left in this stage\n"));
  open_gate();
  expect_result(forbidden.wait());
  EXPECT_THAT(folder_bytes(other.path()), testing::IsEmpty());
  expect_result(run({kProgram, "run", kJob, "--report", "report.json"}));
  EXPECT_GT(reported("tasks_reused").at(0), 3);
}

TEST_F(Resume, ATerminalShowsABarWhichIsErasedAtTheEnd) {
  if (run({"script", "--version"}).status != 0)
    GTEST_SKIP() << "there is no `script` for a terminal";
  Subprocess job(
      close_gate(3) + Line{"GATE_KIND=relation-prime", "TERM=xterm", "SHELL=/bin/sh",
                           std::string("PROGRAM=") + kFaulty, std::string("JOB=") + kJob, "script",
                           "--flush", "--return", "--command",
                           R"("$PROGRAM" run "$JOB" --no-store --output result)", "screen"},
      folder_.path());
  const auto bar = testing::ContainsRegex(R"(\[[#.]{20}\] [0-9]+/[0-9]+ tasks, about)");
  EXPECT_TRUE(eventually([&] { return testing::Value(file_bytes(folder_ / "screen"), bar); }));
  open_gate();
  const Exited ended = job.wait();
  EXPECT_EQ(ended.status, 0);
  const std::string screen = file_bytes(folder_ / "screen");
  EXPECT_LT(screen.rfind("tasks"), screen.rfind("\r\033[K"));
  EXPECT_TRUE(file_bytes(folder_ / "result") == expected());
}

TEST_F(Resume, StatusTellsTheIntegralsApart) {
  const std::string job = TELESCOPE_SOURCE_DIR "/tests/problems/multiple/king-walks.toml";
  ASSERT_EQ(run({kProgram, "run", job, "--store", "store", "--method", "chopper", "--stop-after",
                 "connection"})
                .status,
            0);
  ASSERT_TRUE(std::filesystem::remove(folder_ / "store/connection-1.h5"));
  EXPECT_THAT(run({kProgram, "status", "store"}).out,
              testing::ContainsRegex("Integral 1 of 2.*tasks stored.*connection: done.*"
                                     "Integral 2 of 2.*tasks stored.*connection: to do.*"
                                     "Left: the connection and the telescopers"));
}

TEST_F(Resume, FromTheConnection) {
  const Exited stopped = run(stored_run() + Line{"--stop-after", "connection"});
  EXPECT_EQ(std::tie(stopped.status, stopped.out), std::tuple(0, ""));
  const std::size_t first_tasks = reported("tasks_run").at(0);
  EXPECT_THAT(run({kProgram, "status", "store"}).out, HasSubstr("connection: done"));
  const Exited connection = run({kProgram, "show", "store", "--connection"});
  EXPECT_EQ(connection.status, 0);
  expect_result(run(stored_run()));
  EXPECT_EQ(reported("tasks_reused").at(0), first_tasks);
  expect_result(run({kProgram, "show", "store"}));
  EXPECT_EQ(run({kProgram, "show", "store", "--connection"}).out, connection.out);
}

TEST_F(Resume, TwoMastersShareOneStore) {
  for (int trial = 0; trial < 5; ++trial) {
    std::filesystem::remove_all(folder_ / "store");
    Subprocess first(stored_run(), folder_.path());
    Subprocess second(stored_run() + Line{"--seed", std::to_string(trial % 2)}, folder_.path());
    expect_result(first.wait());
    expect_result(second.wait());
    const Exited third = run(stored_run());
    expect_result(third);
    EXPECT_EQ(third.err, "");
  }
}

TEST_F(Resume, RoundsOfShardsAloneFinishTheJob) {
  const auto shard = [](int index) {
    return Line{kProgram, "run", kJob, "--store", "store", "--shard", std::to_string(index) + "/2"};
  };
  int rounds = 0;
  for (; !std::filesystem::exists(folder_ / "store/result.h5"); ++rounds) {
    ASSERT_LT(rounds, 60);
    Subprocess first(shard(0), folder_.path());
    ASSERT_EQ(run(shard(1)).status, 0);
    ASSERT_EQ(first.wait().status, 0);
  }
  EXPECT_GT(rounds, 1);
  expect_result(run({kProgram, "show", "store"}));
}

TEST_F(Resume, WithAnotherMethodFromTheSameSamples) {
  ASSERT_EQ(run(stored_run() + Line{"--method=chopper", "--stop-after=connection"}).status, 0);
  const std::size_t first_tasks = reported("tasks_run").at(0);
  EXPECT_GT(reported("samples").at(0), 0);
  for (const std::string method : {"hermite", "trager", "lazy", "integral-basis"}) {
    std::filesystem::remove(folder_ / "store/connection-0.h5");
    std::filesystem::remove(folder_ / "store/result.h5");
    expect_result(run(stored_run() + Line{"--method", method}));
    EXPECT_GE(reported("tasks_reused").at(0), first_tasks) << method;
    EXPECT_THAT(file_bytes(folder_ / "report.json"), HasSubstr(method));
  }
}

TEST_F(Resume, AfterALimitOnTheSizeOfFiles) {
  const Exited failed =
      run(Line{"sh", "-c", R"(ulimit -f 40; exec "$@" >/dev/null)", "sh"} + stored_run());
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.err, testing::ContainsRegex("cannot write store/.*: File too large"));
  const Exited resumed = run(stored_run());
  expect_result(resumed);
  EXPECT_EQ(resumed.err, "");
}

TEST_F(Resume, AfterAFullDisk) {
  std::filesystem::create_directory(folder_ / "disk");
  const Line private_mounts{"unshare", "--map-root-user", "--mount"};
  if (run(private_mounts + Line{"mount", "-t", "tmpfs", "none", "disk"}).status != 0)
    GTEST_SKIP() << "this machine does not let a test mount a small disk of its own";
  for (const char* size : {"4k", "24k", "48k"}) {
    std::filesystem::remove_all(folder_ / "store");
    const Exited failed = run(private_mounts + Line{"sh", "-c", R"(
        mount -t tmpfs -o size="$0" none disk
        "$@" --store disk/store
        status=$?
        cp -r disk/store .
        exit $status)",
                                                    size, kProgram, "run", kJob});
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.err, HasSubstr("No space left on device"));
    const Exited resumed = run(stored_run());
    expect_result(resumed);
    EXPECT_EQ(resumed.err, "");
  }
}

}  // namespace
}  // namespace telescope
