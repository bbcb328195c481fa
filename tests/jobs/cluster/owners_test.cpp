// Results that stay with the owners of their coefficients, and owners that fail.
#include "distributed/master/task_log.hpp"
#include "tests/support/real_runs.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

class OwnersOfCoefficients : public RealRunTest {
 protected:
  static constexpr const char* kLarge =
      TELESCOPE_SOURCE_DIR "/tests/problems/large/rational-08.toml";

  /// `show` holds the whole operator, and converts its integers by GMP.
  static const std::string& whole_text() {
    static const std::string text = [] {
      const ScratchFolder folder;
      Subprocess({kProgram, "run", kLarge, "--store=store", "--threads=1"}, folder.path()).wait();
      return Subprocess({kProgram, "show", "store"}, folder.path()).wait().out;
    }();
    return text;
  }

  static Line large_run(const char* program = kProgram) {
    return {program, "run", kLarge, "--threads=1", "--report=report.json"};
  }

  void expect_whole(const Exited& ended, const std::string& text) const {
    EXPECT_EQ(ended.status, 0) << ended.err;
    EXPECT_GT(text.size(), 1'000'000U);
    EXPECT_TRUE(text == whole_text()) << ended.err;
  }

  /// The bytes of arguments and results that the master has seen since the connection.
  std::size_t bytes_at_master() const {
    std::size_t bytes = 0;
    for (const LoggedBatch& batch : read_task_log(folder_ / "tasks"))
      for (const LoggedTask& task : batch.tasks)
        if (batch.stage == "relation" || batch.stage == "output" || batch.stage == "store")
          bytes += task.result_bytes + task.argument_bytes;
    return bytes;
  }

  /// Leaves only the results of the tasks in the store, and resumes from them.
  void expect_primes_stored() const {
    ASSERT_TRUE(std::filesystem::remove(folder_ / "store/result.h5"));
    const Exited resumed = run(mpirun(2) + large_run() + Line{"--store=store"});
    expect_whole(resumed, resumed.out);
    const std::string report = file_bytes(folder_ / "report.json");
    if (report.contains("relation-prime")) {
      // Those that were in flight at the end.
      EXPECT_LE(reported("relation-prime").at(0), 8U);
    }
  }
};

TEST_F(OwnersOfCoefficients, PrintWhatTheWholeOperatorGivesInEveryFormat) {
  // Zeros, units, a small coefficient, and integers that Sage gets in quotes.
  const Line sparse{"--integrand=exp(-x^3+t*x+7^2200*t^30-3^200*t^5)", "--integrate=x", "--diff=t"};
  const Line sum{"--summand=binomial(n,k)^18", "--sum=k", "--shift=n"};
  for (const Line& job : {sparse, Line{kLarge}, sum}) {
    for (const std::string format : {"text", "json", "maple", "mathematica", "sage", "latex"}) {
      std::filesystem::remove_all(folder_ / "store");
      const Exited held =
          run(Line{kProgram, "run"} + job +
              Line{"--format", format, "--store=store", "--output=result", "--report=report.json"});
      ASSERT_EQ(held.status, 0) << held.err;
      EXPECT_GT(reported("result-text").at(0), 0U);
      EXPECT_TRUE(file_bytes(folder_ / "result") ==
                  run({kProgram, "show", "store", "--format", format}).out)
          << format;
    }
  }
}

TEST_F(OwnersOfCoefficients, PrintAMultipleIntegralsOperatorWithWhatItHoldsFor) {
  const Line job{"--integrand=1/(x^4+y^4+1+t*(7^90*x^3*y-5^80*x*y^2+3^70*x^2-2*y+x+11^60))",
                 "--integrate=x,y", "--diff=t"};
  for (const auto& [cycles, holds_for] :
       {std::pair("all", "\"all-cycles\""), {"residues", "\"residues\""}}) {
    std::filesystem::remove_all(folder_ / "store");
    const Exited held =
        run(mpirun(2) + Line{kProgram, "run", "--cycles", cycles} + job +
            Line{"--format=json", "--store=store", "--output=result", "--report=report.json"});
    ASSERT_EQ(held.status, 0) << held.err;
    EXPECT_GT(reported("result-text").at(0), 0U);
    const std::string text = file_bytes(folder_ / "result");
    EXPECT_TRUE(text.contains(holds_for)) << cycles;
    EXPECT_EQ(held.err.contains("constant terms and diagonals only"),
              text.contains("\"residues\","));
    EXPECT_TRUE(text == run({kProgram, "show", "store", "--format=json"}).out) << cycles;
    const Exited verified = run({kProgram, "verify", "store", "result", "--cycles", cycles});
    EXPECT_EQ(verified.status, 0) << verified.err;
  }
}

TEST_F(OwnersOfCoefficients, KeepTheAnswerAwayFromTheMaster) {
  const Exited ended = run(mpirun(4) + large_run() +
                           Line{"--store=store", "--output=result", "--record-tasks=tasks"});
  expect_whole(ended, file_bytes(folder_ / "result"));
  // Here an integer has only 20 words, and the master sees about ten for each.
  EXPECT_LT(bytes_at_master(), whole_text().size() / 2);
  EXPECT_TRUE(run({kProgram, "show", "store"}).out == whole_text());
  for (const auto& [name, bytes] : folder_bytes(folder_ / "store"))
    EXPECT_TRUE(name.ends_with(".h5")) << name;
  expect_primes_stored();
}

TEST_F(OwnersOfCoefficients, NeedNoSharedFileSystem) {
  const Line hidden{
      "unshare", "--mount", "sh", "-c", R"(mount -t tmpfs none "$0" && exec "$@")", folder_.path()};
  if (run(hidden + Line{"true"}).status != 0)
    GTEST_SKIP() << "this machine does not let a test hide a folder";
  const Exited ended =
      run(mpirun(1) + large_run() +
          Line{"--store=store", "--output=result", "--record-tasks=tasks", ":", "-n", "2"} +
          hidden + large_run());
  expect_whole(ended, file_bytes(folder_ / "result"));
  EXPECT_GT(bytes_at_master(), whole_text().size() / 2);
  EXPECT_TRUE(run({kProgram, "show", "store"}).out == whole_text());
  expect_primes_stored();
}

TEST_F(OwnersOfCoefficients, SplitThePrimesIfTheyAreMany) {
  const Exited ended = run(mpirun(3) + Line{kProgram, "run", kLarge, "--threads=32", "--no-store",
                                            "--report=report.json"});
  expect_whole(ended, ended.out);
  EXPECT_GT(reported("relation-points").at(0), 40U);
  EXPECT_GT(reported("relation-derivatives").at(0), 40U);
}

TEST_F(OwnersOfCoefficients, OneThatDiesLeavesNoOutputAndTheStoreResumes) {
  for (const std::string kind : {"relation-decimal", "result-text", "result-limbs"}) {
    std::filesystem::remove_all(folder_ / "store");
    std::filesystem::remove(folder_ / "result");
    const Line files{"--store=store", "--output=result"};
    const Exited died = run(Line{"FAULT=crash", "FAULT_KIND=" + kind, "FAULT_RANKS=1"} + mpirun(3) +
                            large_run(kFaulty) + files);
    EXPECT_NE(died.status, 0) << kind;
    EXPECT_FALSE(std::filesystem::exists(folder_ / "result")) << kind;
    const Exited resumed = run(mpirun(2) + large_run() + files);
    expect_whole(resumed, file_bytes(folder_ / "result"));
    EXPECT_THAT(resumed.err, testing::Not(HasSubstr("damaged")));
  }
}

TEST_F(OwnersOfCoefficients, OneThatStallsIsReplacedEvenInTheMiddleOfAStream) {
  for (const std::string kind : {"relation-prime", "result-text"}) {
    const Exited ended = run(
        Line{"FAULT=stall", "FAULT_KIND=" + kind, "FAULT_RANKS=1", "TELESCOPE_SILENCE_SECONDS=3"} +
        mpirun(3) + large_run(kFaulty) + Line{"--no-store"});
    expect_whole(ended, ended.out);
    if (kind == "result-text") {
      EXPECT_THAT(ended.err, testing::ContainsRegex("rank 1 on [^ ]* has stopped answering"));
    }
  }
}

TEST_F(OwnersOfCoefficients, WrongWordsNeverReachTheOutput) {
  for (const std::string kind : {"relation-prime", "relation-decimal", "result-text"}) {
    const Exited ended = run(Line{"FAULT=wrong", "FAULT_KIND=" + kind, "FAULT_RANKS=1"} +
                             mpirun(3) + large_run(kFaulty) + Line{"--no-store"});
    expect_whole(ended, ended.out);
  }
}

}  // namespace
}  // namespace telescope
