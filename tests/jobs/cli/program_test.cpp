// The program as users call it.
#include <gmock/gmock.h>

#include <algorithm>

#include "jobs/cli/options.hpp"
#include "jobs/input/job.hpp"
#include "jobs/output/result_reader.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;
using ProgramWords = std::vector<std::string>;

constexpr const char* kProgramPath = TELESCOPE_BINARY_DIR "/telescope";
constexpr const char* kProblemFolder = TELESCOPE_SOURCE_DIR "/tests/problems/";
constexpr const char* kManinJob = TELESCOPE_SOURCE_DIR "/tests/problems/one-parameter/manin.toml";
constexpr const char* kManinText = "4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1\n";

class TelescopeProgram : public testing::Test {
 protected:
  Exited telescope(ProgramWords words) const {
    words.insert(words.begin(), kProgramPath);
    return Subprocess(words, folder.path()).wait();
  }
  /// In the script, `$0` is the program.
  Exited shell(const std::string& script, const std::string& argument = "") const {
    return Subprocess({"bash", "-c", script, kProgramPath, argument}, folder.path()).wait();
  }
  void expect_bad_input(const ProgramWords& words, const std::string& cause) const {
    const Exited run = telescope(words);
    EXPECT_EQ(run.status, 2) << cause;
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr(cause));
  }

  ScratchFolder folder;
};

TEST_F(TelescopeProgram, TakesAJobFromAFileALineOrStandardInput) {
  EXPECT_EQ(telescope({"run", kManinJob}).out, kManinText);
  EXPECT_EQ(
      telescope({"run", "--integrand", "-1/sqrt(x(x-1)(x-t))", "--integrate", "x", "--diff=t"}).out,
      kManinText);
  EXPECT_EQ(shell(R"("$0" run - < "$1")", kManinJob).out, kManinText);
  EXPECT_TRUE(folder_bytes(folder.path()).empty());
}

TEST_F(TelescopeProgram, WritesWhereItIsTold) {
  EXPECT_EQ(telescope({"run", kManinJob, "--format", "json", "--output", "r.json"}).out, "");
  EXPECT_EQ(read_result(folder / "r.json").rank, 2);
  for (const char* path : {"/dev/stdout", "/dev/fd/1", "-"}) {
    EXPECT_EQ(shell(R"(echo first; "$0" run "$1" --output )" + std::string(path), kManinJob).out,
              std::string("first\n") + kManinText);
  }
  EXPECT_EQ(shell(R"("$0" run "$1" > /dev/full)", kManinJob).status, 1);
}

TEST_F(TelescopeProgram, ContinuesAStoreWithItsOptions) {
  const Exited stopped = telescope({"run", "--integrand", "exp(-t*x^2)", "--integrate", "x",
                                    "--diff", "t", "--certificate", "--stop-after", "connection"});
  EXPECT_EQ(stopped.status, 0);
  EXPECT_EQ(stopped.out, "");
  EXPECT_THAT(stopped.err, HasSubstr("integral.store"));
  EXPECT_THAT(telescope({"show", "integral.store", "--connection"}).out, HasSubstr("[-1/(2*t)]"));
  EXPECT_EQ(telescope({"show", "integral.store"}).status, 2);
  const std::string result = telescope({"run", "integral.store"}).out;
  EXPECT_THAT(result, testing::StartsWith("2*t*Dt + 1\ncertificate 1: x*exp("));
  EXPECT_THAT(telescope({"show", "integral.store"}).out, testing::StartsWith("2*t*Dt + 1\n"));
  EXPECT_EQ(telescope({"status", "integral.store"}).status, 0);
}

TEST_F(TelescopeProgram, AStoreRemembersEachOptionThatShapesTheWork) {
  const ProgramWords options = {
      "--certificate",  "--first",       "--max-order=5", "--method=hermite",
      "--frame=simple", "--order=probe", "--cycles=all",  "--split-derivatives=2",
      "--seed=7"};
  ASSERT_EQ(options.size(), work_options().size());
  ProgramWords words = {"run", kManinJob, "--store", "kept"};
  words.append_range(options);
  ASSERT_EQ(telescope(words).status, 0);
  EXPECT_EQ(stored_job(folder / "kept").options, options);
}

TEST_F(TelescopeProgram, HasNothingToDoInAStoreThatIsDone) {
  ASSERT_EQ(telescope({"run", kManinJob, "--frame=derivatives", "--store=kept"}).status, 0);
  EXPECT_THAT(telescope({"status", "kept"}).out,
              testing::AllOf(HasSubstr("connection: not needed"), HasSubstr("the job is done"),
                             testing::Not(HasSubstr("to do"))));
}

TEST_F(TelescopeProgram, NotesHowAJobWasReadWheneverItShowsSomething) {
  set_file_bytes(folder / "job.toml",
                 "integrand = 'exp(-a(x-1))'\nintegrate = 'x'\ndiff = ['a']\n");
  const std::string note = "`a(x-1)` is read as a product";
  for (const ProgramWords& words : std::vector<ProgramWords>{{"run", "job.toml", "--store=kept"},
                                                             {"run", "kept"},
                                                             {"show", "kept"},
                                                             {"show", "kept", "--connection"},
                                                             {"reduce", "job.toml"},
                                                             {"basis", "job.toml"}}) {
    const std::string said = telescope(words).err;
    EXPECT_THAT(said, HasSubstr("note: " + note)) << words[0];
    EXPECT_EQ(said.find(note), said.rfind(note)) << words[0];
  }
  EXPECT_THAT(telescope({"show", "kept", "--format=json"}).out, HasSubstr(note));
}

TEST_F(TelescopeProgram, NotesMaplesConventionOnlyForMaple) {
  ProgramWords words = {"run", "--integrand=EllipticK(k)*exp(-t*k)", "--integrate=k", "--diff=t"};
  EXPECT_THAT(telescope(words).err, testing::Not(HasSubstr("Maple")));
  words.emplace_back("--format=maple");
  const Exited run = telescope(words);
  for (const std::string& text : {run.out, run.err})
    EXPECT_THAT(text, HasSubstr("Maple's EllipticK"));
}

TEST_F(TelescopeProgram, NamesTheOptionThatCausesAFailure) {
  EXPECT_EQ(telescope({"run", kManinJob, "--max-order=1"}).err,
            "telescope: no telescoper up to order 1; a higher --max-order may find one\n");
  expect_bad_input(
      {"run", "--integrand=1/(x+n)^2", "--integrate=x", "--shift=n", "--frame=simple"},
      "--frame simple: a pole moves with a shift parameter, so no simple elements span "
      "the shifts; use --frame auto\n");
  expect_bad_input({"reduce", "--integrand=exp(x)", "--integrate=x", "--method=trager"},
                   "telescope: --method trager takes only");
}

/// Over all of real space the integral is Pi^2/sqrt(t), which the telescoper 1 does not annihilate.
TEST_F(TelescopeProgram, VerifySaysWhatAMultipleIntegralIsCheckedFor) {
  const std::string quadric =
      "integrand = '1/(x^2+y^2+z^2+t)^2'\nintegrate = ['x', 'y', 'z']\ndiff = ['t']\n";
  set_file_bytes(folder / "job.toml", quadric + "cycles = 'residues'\n");
  set_file_bytes(folder / "all.toml", quadric);
  const auto verdict = [&](const std::string& job, const std::string& option) {
    EXPECT_EQ(telescope({"run", job, option, "--format=json", "--output=r.json"}).status, 0);
    return telescope({"verify", job, "r.json"}).out;
  };
  const auto limited = HasSubstr("constant terms and diagonals only");
  EXPECT_THAT(verdict("job.toml", "--certificate"), testing::AllOf(HasSubstr("proved"), limited));
  EXPECT_THAT(verdict("job.toml", "--quiet"), testing::AllOf(HasSubstr("confirmed"), limited));
  for (const char* option : {"--certificate", "--quiet"})
    EXPECT_THAT(verdict("all.toml", option),
                testing::AllOf(HasSubstr("every closed cycle"), testing::Not(limited)));
  EXPECT_THAT(verdict(kManinJob, "--certificate"),
              testing::AllOf(HasSubstr("proved"), testing::Not(limited)));
}

TEST_F(TelescopeProgram, SummarizesAHugeResultOnlyOnATerminal) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  ASSERT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  const std::string job = kProblemFolder + std::string("large/rational-06.toml");
  EXPECT_GT(telescope({"run", job, "--store", "kept"}).out.size(), 100'000U);
  EXPECT_EQ(shell(R"("$0" run kept > "$1")", ptsname(terminal)).status, 0);
  std::string seen(1000, '\0');
  seen.resize(std::max<ssize_t>(read(terminal, seen.data(), seen.size()), 0));
  close(terminal);
  EXPECT_THAT(seen,
              testing::AllOf(HasSubstr("order 6"), HasSubstr("telescope show kept --output FILE")));
}

TEST_F(TelescopeProgram, RefusesBadCommandLines) {
  set_file_bytes(folder / "job.toml", file_bytes(kManinJob));
  expect_bad_input({}, "Usage");
  expect_bad_input({"rnu"}, "did you mean `run`");
  expect_bad_input({"job.toml"}, "telescope run job.toml");
  expect_bad_input({"run"}, "no job is given");
  expect_bad_input({"show"}, "STORE");
  expect_bad_input({"run", "--integrand", "x", "--integrate", "x"}, "needs a parameter");
  const std::vector<std::pair<ProgramWords, std::string>> cases = {
      {{"--fromat", "json"}, "did you mean --format"},
      {{"--format", "xml"}, "choose from text, json"},
      {{"--threads", "0"}, "--threads takes an integer"},
      {{"--seed", "-1"}, "--seed takes an integer"},
      {{"--max-order"}, "--max-order"},
      {{"--store", "--quiet"}, "needs a value"},
      {{"--store", ""}, "--store is empty"},
      {{"--first=false"}, "first"},
      {{"--shard", "2/2", "--store", "s"}, "K/N"},
      {{"--shard", "0/2"}, "add --store"},
      {{"--store", "s", "--no-store"}, "contradicts"},
      {{"--diff", "t"}, "cannot be combined"},
      {{"other.toml"}, "one word too many"},
      {{"--store", "s", "--output", "absent/result"}, "cannot write absent/result"},
      {{"--report", "absent/report"}, "cannot write absent/report"},
      {{"--output", "./job.toml"}, "overwrite the job file"},
  };
  for (auto [words, cause] : cases) {
    words.insert(words.begin(), {"run", "job.toml"});
    expect_bad_input(words, cause);
  }
  EXPECT_EQ(folder_bytes(folder.path()).size(), 1U);
}

TEST_F(TelescopeProgram, DocumentsEveryOptionEverywhere) {
  EXPECT_THAT(telescope({"--version"}).out, testing::MatchesRegex("telescope [0-9.]+\n"));
  std::string manual = telescope({"manual"}).out;
  std::erase(manual, '\\');
  const std::string page = file_bytes(TELESCOPE_SOURCE_DIR "/docs/commands.md");
  for (const Command& command : all_commands()) {
    const std::string help = telescope({command.name, "--help"}).out;
    EXPECT_THAT(help, HasSubstr(command.examples.at(0).command));
    for (const Option& option : command.options) {
      for (const std::string& text : {help, manual, page}) {
        EXPECT_NE(text.find(option.name), std::string::npos)
            << option.name << " in " << text.substr(0, 20);
      }
    }
  }
}

TEST_F(TelescopeProgram, CompletesInBash) {
  const auto completions = [&](const std::string& line) {
    return shell(
               R"(source <("$0" completion); COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                    _telescope; echo "${COMPREPLY[*]}")",
               line)
        .out;
  };
  EXPECT_EQ(completions("telescope sh"), "show\n");
  EXPECT_EQ(completions("telescope run job.toml --fo"), "--format\n");
  EXPECT_EQ(completions("telescope show --format ma"), "maple mathematica\n");
}

/// The second line of each reads `# exit status N, and the message names: WORDS`. Sanitizers
/// reserve terabytes, so a build with them runs without the caps.
TEST_F(TelescopeProgram, RefusesEachOfTheRefusals) {
  int jobs = 0;
  for (const auto& [name, text] : folder_bytes(kProblemFolder + std::string("refusals"))) {
    const std::string after =
        text.substr(text.find("exit status ") + std::string("exit status ").size());
    const std::size_t words = after.find(": ") + 2;
    const Exited run =
        shell(R"([[ $SANITIZED ]] || ulimit -t 5 -d 1000000; exec "$0" run --threads 2 "$1")",
              kProblemFolder + ("refusals/" + name));
    EXPECT_EQ(run.status, std::stoi(after)) << name;
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr(after.substr(words, after.find('\n') - words)));
    if (run.status == 2) {
      EXPECT_THAT(run.err, testing::ContainsRegex(name + ":[0-9]+:[0-9]+: "));
    }
    ++jobs;
  }
  EXPECT_GE(jobs, 12);
}

TEST_F(TelescopeProgram, GivesTheSameForAJobAsTypedAndAsCleaned) {
  const std::string elliptic = "1/sqrt(x*(x-1)*(x-t))";
  const std::string chebyshev = "exp(-p*x)*ChebyshevT(n, x)/sqrt(1-x^2)";
  const std::map<std::string, std::string> cleaned = {
      {"algebraic-argument", "Hypergeometric0F1(1, -t*x)*exp(-x^2)"},
      {"decimal-exponent", elliptic},
      {"equal-radicals", "(x + 2*x^3 + 2*t)/sqrt(x^3+t)"},
      {"factorial", "(-x)^n*exp(-x)/Gamma(n+1)"},
      {"fourier", "cos(t*x)/(1+x^2)"},
      {"greek", "x^nu*BesselJ(nu, x)"},
      {"maple", chebyshev},
      {"mathematica", chebyshev},
      {"nested-radical", "(t+(1+x)^(1/2))^(1/2)/x"},
      {"pasted-from-a-paper", elliptic},
      {"polynomial-index", "(3*x^2-1)*exp(-t*x^2)"},
      {"sage", chebyshev},
      {"utf-16", elliptic},
      {"windows", elliptic},
  };
  for (const auto& [name, integrand] : cleaned) {
    const std::string path = kProblemFolder + ("as-typed/" + name + ".toml");
    const std::string text = read_job(path).text;
    set_file_bytes(folder / "clean.toml",
                   "integrand = '" + integrand + "'" + text.substr(text.find("\nintegrate")));
    const Exited typed = telescope({"run", path});
    EXPECT_EQ(typed.status, 0) << typed.err;
    EXPECT_EQ(typed.out, telescope({"run", "clean.toml"}).out) << name;
  }
}

}  // namespace
}  // namespace telescope
