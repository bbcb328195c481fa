// Integrals with bounds, run by the program itself.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

long double number_in(const std::string& text) {
  const std::size_t bar = text.find('/');
  return std::stold(text) / (bar == std::string::npos ? 1 : std::stold(text.substr(bar + 1)));
}

/// The share of its terms that an operator leaves of the true derivatives and shifts.
long double left_over(const json& applied, const json& variables, const json& sample) {
  long double sum = 0;
  long double size = 0;
  for (const json& term : applied) {
    const auto image = std::ranges::find_if(
        sample["values"], [&](const json& entry) { return entry[0] == term["monomial"]; });
    if (image == sample["values"].end()) return 1;
    for (const json& monomial : term["coefficient"]) {
      long double value = number_in(monomial[0]) * number_in((*image)[1]);
      for (std::size_t k = 0; k < variables.size(); ++k)
        value *= std::pow(number_in(sample["point"][variables[k].get<std::string>()]),
                          monomial[1][k].get<int>());
      sum += value;
      size += std::abs(value);
    }
  }
  return std::abs(sum) / size;
}

class DefiniteIntegrals : public testing::Test {
 protected:
  Exited program(std::vector<std::string> words) {
    words.insert(words.begin(), TELESCOPE_BINARY_DIR "/telescope");
    return Subprocess(std::move(words), folder.path()).wait();
  }
  Exited run(const std::string& integrand, const std::string& bounds,
             std::vector<std::string> more = {"--diff=t"}) {
    more.insert(more.begin(), {"run", "--no-store", "--threads=1", "--integrand=" + integrand,
                               "--integrate=" + bounds});
    return program(std::move(more));
  }
  std::string job(const std::string& text) {
    set_file_bytes(folder / "job.toml", text);
    return folder / "job.toml";
  }

  static constexpr const char* kProblems = TELESCOPE_SOURCE_DIR "/tests/problems/definite/";
  ScratchFolder folder;
};

TEST_F(DefiniteIntegrals, AnnihilateTheirTrueValues) {
  int jobs = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(kProblems)) {
    std::filesystem::path path = file.path();
    if (path.extension() != ".toml") continue;
    SCOPED_TRACE(path);
    const Exited ended = program({"run", path, "--no-store", "--threads=1", "--format=json"});
    ASSERT_EQ(ended.status, 0) << ended.err;
    const json result = json::parse(ended.out);
    const json answer = json::parse(file_bytes(path.replace_extension(".answer.json")));
    EXPECT_EQ(result["holds_for"], "bounds");
    EXPECT_LE(result["rank"], answer["rank_at_most"]);
    for (const json& sample : answer["samples"])
      for (const json& applied : result["telescopers"])
        EXPECT_LT(left_over(applied, result["variables"], sample), 1e-13);
    if (!answer["telescoper_suffices"]) {
      EXPECT_THAT(ended.out, Not(HasSubstr("terms vanish")));
    }
    ++jobs;
  }
  EXPECT_GE(jobs, 44);
}

TEST_F(DefiniteIntegrals, DoNotDependOnTheMethod) {
  for (const std::string name : {"moving/manin-section", "moving/incomplete-elliptic-f"}) {
    const std::vector<std::string> words = {"run", kProblems + name + ".toml", "--no-store"};
    const std::string expected = program(words).out;
    EXPECT_THAT(expected, HasSubstr("inhomogeneous"));
    for (const std::string method : {"hermite", "integral-basis", "trager", "lazy"}) {
      std::vector<std::string> named = words;
      named.push_back("--method=" + method);
      EXPECT_EQ(program(named).out, expected) << name << " by " << method;
    }
  }
}

TEST_F(DefiniteIntegrals, KeepOnlyTheTermsThatTheFunctionHas) {
  // One telescoper, but only the sine transform, arcsinh(t)/sqrt(1+t^2), has a right side.
  EXPECT_THAT(run("cos(t*x)*BesselK(0, x)", "x=0..oo").err, HasSubstr("boundary terms vanish"));
  EXPECT_THAT(run("sin(t*x)*BesselK(0, x)", "x=0..oo").out, HasSubstr("(t^2+1)*I' + t*I = 1\n"));
}

TEST_F(DefiniteIntegrals, HoldForEverySolutionOfTheJobsOwnOperators) {
  // Both 1/sqrt(1+t^2) and arcsinh(t)/sqrt(1+t^2), the transforms of J0 and Y0, solve this.
  const Exited ended = program({"run", "--no-store", job(R"toml(
    integrand = "exp(-t*x)*F"
    integrate = "x"
    diff = ["t"]
    bounds.x = ["0", "oo"]
    functions.F.annihilated_by = ["x*Dx^2 + Dx + x", "Dt"])toml")});
  EXPECT_EQ(ended.out, "(t^2+1)*Dt^2 + 3*t*Dt + 1\n");
  EXPECT_THAT(ended.err, HasSubstr("left open at x = 0, x = oo"));
}

TEST_F(DefiniteIntegrals, StateWhatTheyNeed) {
  EXPECT_THAT(run("x^n*exp(-t*x)", "x=0..oo", {"--diff=t", "--shift=n"}).out,
              HasSubstr("conditions: n > -1, t > 0\n"));
  EXPECT_THAT(run("1/(1-t*x)", "x=0..1").out, HasSubstr("conditions: t < 1\n"));
  EXPECT_THAT(run("cos(t*x)/(1+x^2)", "x=0..oo").out, HasSubstr("conditions: t != 0\n"));
}

TEST_F(DefiniteIntegrals, UseTheConditionsThatTheyFind) {
  // The Green's functions of the cubic and the body-centred lattice have order 3.
  const std::string cube = "x=0..Pi,y=0..Pi,z=0..Pi";
  EXPECT_EQ(run("1/(t-cos(x)-cos(y)-cos(z))", cube).out,
            "(t+1)*(t+3)*(t-1)*(t-3)*Dt^3 + 6*t*(t^2-5)*Dt^2 + (7*t^2-12)*Dt + t\n"
            "conditions: t^2 > 9\n");
  const std::string centred = run("1/(1-t*cos(x)*cos(y)*cos(z))", cube).out;
  EXPECT_THAT(centred, testing::StartsWith("t^2*(t+1)*(t-1)*Dt^3 + "));
  EXPECT_THAT(centred, HasSubstr("conditions: t > -1, t < 1\n"));
}

TEST_F(DefiniteIntegrals, UseTheIntegersExceptWhereThatFails) {
  const std::vector<std::string> integer = {"--shift=n", "--integers=n"};
  EXPECT_EQ(run("exp(-x^2)*HermiteH(n, x)^2", "x=-oo..oo", integer).out,
            "Sn - 2*(n+1)\nconditions: n > -1\n");
  EXPECT_EQ(run("exp(-x^2)*HermiteH(n, x)^2", "x=-oo..oo", {"--shift=n"}).status, 2);
  // Each of these is 0, but for n = 0.
  for (const Exited& ended :
       {run("x^(n-1)", "x=circle", integer), run("LegendreP(n, x)", "x=-1..1", integer)}) {
    EXPECT_THAT(ended.out, testing::StartsWith("1\n"));
    EXPECT_THAT(ended.out, HasSubstr("n != 0"));
  }
}

TEST_F(DefiniteIntegrals, KeepTheJumpsOfAnInnerIntegral) {
  // The inner integral is Pi times the sign of y, and its equation has no singular point at 0. The
  // whole is Pi*(exp(t) - 2 + exp(-t))/t, whose least operator is this.
  EXPECT_EQ(run("exp(t*y)*y/(x^2+y^2)", "x=-oo..oo,y=-1..1").out, "t*Dt^3 + 3*Dt^2 - t*Dt - 1\n");
}

TEST_F(DefiniteIntegrals, RefuseBadBounds) {
  for (const auto& [bounds, cause] :
       std::vector<std::pair<std::string, std::string>>{{"x=0..x", "cannot hold x"},
                                                        {"x=0..I", "must be real"},
                                                        {"x=0..exp(t)", "algebraic"},
                                                        {"x=1..1", "the same"},
                                                        {"x=-oo..oo", "diverges"}}) {
    const Exited ended = run("exp(t*x)", bounds);
    EXPECT_EQ(ended.status, 2) << bounds;
    EXPECT_THAT(ended.err, HasSubstr(cause));
  }
  EXPECT_THAT(run("exp(t*x)", "x=0..1", {"--diff=t", "--assume=t^2 > 1"}).err, HasSubstr("linear"));
  EXPECT_THAT(run("exp(t*x)", "x=0..1", {"--diff=t", "--assume=1 < t < 0"}).err,
              HasSubstr("no values"));
  EXPECT_THAT(run("exp(t*x)/(x^3-2)", "x=0..2").err, HasSubstr("pole on the path"));
}

TEST_F(DefiniteIntegrals, RefuseDivergenceOnCirclesAndAtVertices) {
  EXPECT_THAT(run("(exp(t*x)+1)/(x-1)", "x=circle").err, HasSubstr("pole on the path"));
  EXPECT_THAT(run("exp(t*x)/(x+y)^2", "x=0..1,y=0..1").err, HasSubstr("diverges at x = 0, y = 0"));
}

TEST_F(DefiniteIntegrals, RefuseRootsThatWouldChangeTheirBranch) {
  EXPECT_THAT(run("exp(t*x)*sqrt(x^3)", "x=-1..1").err, HasSubstr("which root is meant"));
  EXPECT_EQ(run("exp(t*x)*sqrt(x)^3", "x=-1..1").status, 0);
  EXPECT_THAT(run("exp(t*x)*abs(x)", "x=circle").err, HasSubstr("must be real"));
  EXPECT_THAT(run("exp(t*x)*abs(x+I)", "x=0..1").err, HasSubstr("needs a real argument"));
}

TEST_F(DefiniteIntegrals, KeepTheImaginaryUnitApartFromTheIntegral) {
  EXPECT_THAT(run("1/(x-I*t)", "x=-1..1").out, HasSubstr("I' = -2/(t^2 + 1)*sqrt(-1)\n"));
}

TEST_F(DefiniteIntegrals, TakeAssumptionsAsPeopleWriteThem) {
  EXPECT_THAT(run("1/(1+t*cos(x))", "x=0..Pi", {"--diff=t", "--assume=abs(t) < 1"}).out,
              HasSubstr("conditions: t < 1, t > -1\n"));
  const Exited pasted =
      program({"run", "--no-store", "--diff=t", "--integrand",
               "Assuming[Re[t] > 2, Integrate[Exp[-t x] Sin[x]/x, {x, 0, Infinity}]]"});
  EXPECT_THAT(pasted.out, HasSubstr("I' = -1/(t^2 + 1)\nconditions: t > 2\n"));
}

TEST_F(DefiniteIntegrals, AreVerifiedWithTheirBoundaryTerms) {
  const std::string file = job(R"toml(
    integrand = "x^n*exp(-t*x)"
    integrate = "x"
    diff = ["t"]
    constants = ["n"]
    bounds.x = ["0", "1"])toml");
  const json result = json::parse(program({"run", file, "--format=json", "--threads=2"}).out);
  EXPECT_EQ(json::parse(program({"run", file, "--format=json"}).out), result);
  const auto verdict = [&](const json& claimed) {
    set_file_bytes(folder / "result.json", claimed.dump());
    const Exited ended = program({"verify", file, folder / "result.json"});
    return std::to_string(ended.status) + ' ' + ended.out + ended.err;
  };
  EXPECT_THAT(verdict(result), testing::StartsWith("0 confirmed"));
  json changed = result;
  changed["telescopers"][0] = result["inhomogeneous"][0]["operator"];
  changed["rank"] = 1;
  EXPECT_THAT(verdict(changed), HasSubstr("wrong: telescoper 1"));
  changed = result;
  changed["inhomogeneous"][0]["right_side"] = "2*exp(-t)";
  EXPECT_THAT(verdict(changed), HasSubstr("wrong: inhomogeneous equation 1"));
  changed = result;
  changed["conditions"] = json::array();
  EXPECT_THAT(verdict(changed), HasSubstr("does not state the condition n > -1"));
}

}  // namespace
}  // namespace telescope
