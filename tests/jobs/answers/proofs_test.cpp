#include <nlohmann/json.hpp>

#include "core/reduction/reduction.hpp"
#include "core/telescoping/stages/verify.hpp"
#include "tests/jobs/answers/solved_job.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

bool is_proved(const SolvedJob& job, const Result& result) {
  std::vector<Source> sources;
  sources.reserve(result.certificates.size());
  for (const std::string& text : result.certificates) sources.push_back({text, "certificate"});
  return sources.size() == result.telescopers.size() * job.module.variables.integrals &&
         !first_unproved(job.job.problem, result.telescopers, sources);
}

TEST(Certificates, ProveEverySingleIntegral) {
  for (const std::string& name :
       problems_in({"one-parameter", "operators", "several-parameters"})) {
    SolvedJob job(name);
    EXPECT_TRUE(is_proved(job, job.result({.certificate = true}))) << name;
  }
}

TEST(Certificates, ProveMultipleIntegrals) {
  for (const std::string name : {"apery", "fcc-3", "king-walks", "sunset-2"}) {
    SolvedJob job("multiple/" + name);
    for (const Cycles cycles : {Cycles::kAll, Cycles::kResidues})
      EXPECT_TRUE(is_proved(job, job.result({.certificate = true, .cycles = cycles}))) << name;
  }
}

TEST(Certificates, FollowTheListedVariablesInAnyOrderOfIntegration) {
  // The listed order starts with the dearest variable.
  SolvedJob job(
      make_job({"1/(x*y*z*(1 - t*(z^2 + 1/z)*(1 + x)*(1 + y)/(x*y)))", {"z,y,x"}, {"t"}, {}, {}}));
  EXPECT_TRUE(is_proved(job, job.result({.certificate = true, .order = VariableOrder::kProbed})));
  EXPECT_THAT(job.milestones.connections[0]->variables.names, testing::Contains("z"));
}

TEST(Certificates, AreTheSameForAllMethods) {
  for (const std::string name : {"one-parameter/cubic-root", "one-parameter/delannoy",
                                 "one-parameter/logarithm", "one-parameter/singular-curve",
                                 "operators/irregular", "several-parameters/two-parameter-04"}) {
    SolvedJob job(name);
    const Result expected = job.result({.certificate = true});
    for (const Method& method : reduction_methods()) {
      if (!method.applies_to(job.module)) continue;
      const SolveOptions options{
          .method = std::string(method.name), .seed = 5, .certificate = true};
      EXPECT_EQ(job.result(options).certificates, expected.certificates) << name << method.name;
    }
  }
}

class ProofCommands : public testing::Test {
 protected:
  Exited telescope(std::vector<std::string> words) const {
    words.insert(words.begin(), TELESCOPE_BINARY_DIR "/telescope");
    return Subprocess(words, folder.path()).wait();
  }
  nlohmann::json json_of(std::vector<std::string> words) const {
    words.emplace_back("--format=json");
    return nlohmann::json::parse(telescope(words).out);
  }
  Exited verify(const std::string& job, const nlohmann::json& result) const {
    set_file_bytes(folder / "result.json", result.dump());
    return telescope({"verify", job, "result.json"});
  }
  void expect_second_is_wrong(const std::string& job, const nlohmann::json& result) const {
    const Exited run = verify(job, result);
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("telescoper 2, led by Sn^2"));
  }
  static void change_a_digit(nlohmann::json& value) {
    std::string text = value;
    char& digit = text.at(text.find_first_of("12345678"));
    ++digit;
    value = text;
  }

  ScratchFolder folder;
  const std::string chebyshev = problem_path("several-parameters/chebyshev-laplace.toml");
};

TEST_F(ProofCommands, VerifyProvesAResultAndRejectsAChangedDigit) {
  const nlohmann::json result = json_of({"run", chebyshev, "--certificate"});
  EXPECT_THAT(verify(chebyshev, result).out, testing::StartsWith("proved"));
  nlohmann::json changed = result;
  change_a_digit(changed["certificates"][1]);
  expect_second_is_wrong(chebyshev, changed);
  changed = result;
  change_a_digit(changed["telescopers"][1][1]["coefficient"][0][0]);
  expect_second_is_wrong(chebyshev, changed);
  changed.erase("certificates");
  expect_second_is_wrong(chebyshev, changed);
}

TEST_F(ProofCommands, VerifyStatesTheOddsWithoutCertificates) {
  for (const std::string& job : {chebyshev, problem_path("multiple/fcc-3.toml")}) {
    nlohmann::json result = json_of({"run", job});
    EXPECT_THAT(verify(job, result).out, HasSubstr("odds"));
    change_a_digit(result["telescopers"][0][0]["coefficient"][0][0]);
    EXPECT_EQ(verify(job, result).status, 1);
  }
}

TEST_F(ProofCommands, VerifyRefusesWhatIsMalformed) {
  const nlohmann::json result = json_of({"run", chebyshev, "--certificate"});
  const auto status_with = [&](const std::string& pointer, const nlohmann::json& value) {
    nlohmann::json changed = result;
    changed[nlohmann::json::json_pointer(pointer)] = value;
    return verify(chebyshev, changed).status;
  };
  EXPECT_EQ(status_with("/certificates/0", "x*("), 2);
  EXPECT_EQ(status_with("/telescopers/0", nlohmann::json::array()), 2);
  EXPECT_EQ(status_with("/telescopers/0/0/monomial/0", 999999), 2);
  EXPECT_EQ(status_with("/rank", 3), 1);
  EXPECT_EQ(verify(problem_path("one-parameter/manin.toml"), result).status, 2);
}

TEST_F(ProofCommands, ReduceGivesTheKnownVerdicts) {
  const std::map<std::string, nlohmann::json> verdicts{
      {"yes", true}, {"no", false}, {"unknown", nullptr}};
  for (const std::string& name : problems_in({"decompositions"})) {
    SCOPED_TRACE(name);
    const Job job = read_job(problem_path(name + ".toml"));
    const std::size_t start = job.text.find("integrable: ") + std::string("integrable: ").size();
    const nlohmann::json found = json_of({"reduce", problem_path(name + ".toml")});
    EXPECT_EQ(found["integrable"],
              verdicts.at(job.text.substr(start, job.text.find('\n', start) - start)));
    EXPECT_EQ(found["integrable"] == true, found["remainder"] == "0");
    if (name.contains("over-")) continue;  // These have no module.
    const std::vector<Source> sum{{"diff(" + found["primitive"].get<std::string>() + ", x) + (" +
                                       found["remainder"].get<std::string>() + ")",
                                   "sum"}};
    const ModuleWithElements built = build_module_with(job.problem, sum);
    EXPECT_TRUE(built.elements[0] == built.module.integrand);
  }
}

TEST_F(ProofCommands, ReduceLeavesOnlySimplePoles) {
  EXPECT_EQ(telescope({"reduce", "--integrand", "x + 1/(x-a)^3 + a/x", "--integrate", "x",
                       "--constants", "a", "--method", "lazy"})
                .out,
            "primitive = (x^4 - 2*x^3*a + x^2*a^2 - 1)/(2*x^2 - 4*x*a + 2*a^2)\n"
            "remainder = a/x\nintegrable: no\n");
}

TEST_F(ProofCommands, BasisPrintsAnIntegralBasis) {
  set_file_bytes(folder / "cusp.toml",
                 "integrand = 'y'\nintegrate = 'x'\nconstants = 't'\n"
                 "[functions.y]\nroot_of = '(y - x)^2 - (t*x - 1)^3'");
  EXPECT_EQ(json_of({"basis", "cusp.toml"})["basis"].dump(),
            R"x(["1","-1/(x*t - 1) + t/(x*t - 1)*y"])x");
  EXPECT_EQ(json_of({"basis", "--integrand", "log(x)/x^3", "--integrate", "x"})["basis"].size(),
            2U);
}

}  // namespace
}  // namespace telescope
