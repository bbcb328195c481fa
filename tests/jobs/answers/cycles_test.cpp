// Multiple integrals whose operators must hold for every closed cycle.
#include "core/errors.hpp"
#include "core/telescoping/stages/verify.hpp"
#include "tests/jobs/answers/solved_job.hpp"
#include "tests/support/known_answers.hpp"
#include "tests/support/refusal.hpp"

namespace telescope {
namespace {

SolvedJob multiple_integral(const std::string& integrand, const std::string& variables,
                            const std::string& diff, const std::string& shift = "",
                            const std::string& constants = "") {
  return SolvedJob(make_job({integrand, {variables}, {diff}, {shift}, {constants}}));
}

std::vector<Source> certificate_sources(const Result& result) {
  std::vector<Source> sources;
  sources.reserve(result.certificates.size());
  for (const std::string& text : result.certificates) sources.push_back({text, "certificate"});
  return sources;
}

/// The operators as text, once their certificates have proved them for all cycles.
std::string proved_for_all_cycles(SolvedJob job, std::optional<FrameKind> frame = {}) {
  SolveOptions options{.frame = frame, .certificate = true, .cycles = Cycles::kAll};
  Result result = job.result(options);
  const std::vector<Source> sources = certificate_sources(result);
  EXPECT_EQ(result.holds_for, HoldsFor::kAllCycles);
  EXPECT_EQ(sources.size(), result.telescopers.size() * job.module.variables.integrals);
  EXPECT_EQ(first_unproved(job.job.problem, result.telescopers, sources), std::nullopt);
  EXPECT_EQ(first_with_other_pole(job.job.problem, sources), std::nullopt);
  result.certificates.clear();
  return job.text(result);
}

TEST(AllCycles, AreTheDefaultForTheKnownAnswers) {
  for (const std::string name : {"bubble", "cubic-surface", "double-box", "fermat-cubic", "hesse",
                                 "ice-cream-3", "kite", "quadric", "quartic-sparse"}) {
    SCOPED_TRACE(name);
    const Result result = SolvedJob("cycles/" + name).result();
    EXPECT_EQ(result.holds_for, HoldsFor::kAllCycles);
    expect_known_answer(result, file_bytes(problem_path("cycles/" + name + ".answer.json")));
  }
}

TEST(AllCycles, OfSingularSurfacesAgreeWithDenseLinearAlgebra) {
  const std::vector<std::string> names = problems_in({"singular-surfaces"});
  ASSERT_FALSE(names.empty());
  for (const std::string& name : names) {
    SCOPED_TRACE(name);
    expect_known_answer(SolvedJob(name).result(), file_bytes(problem_path(name + ".answer.json")));
  }
}

// Each integral over real space is in the comment.
TEST(AllCycles, GiveTheEquationsOfClosedForms) {
  // Pi^2/sqrt(t)
  EXPECT_EQ(proved_for_all_cycles(multiple_integral("1/(x^2+y^2+z^2+t)^2", "x,y,z", "t")),
            "2*t*Dt + 1\n");
  // Pi*t^(1-a)/(a-1)
  EXPECT_EQ(proved_for_all_cycles(multiple_integral("(x^2+y^2+t)^(-a)", "x,y", "t", "", "a")),
            "t*Dt + (a-1)\n");
  // 2*Pi/sqrt(4-t^2)
  EXPECT_EQ(proved_for_all_cycles(multiple_integral("exp(-x^2-t*x*y-y^2)", "x,y", "t")),
            "(t+2)*(t-2)*Dt + t\n");
  // Gamma(n+3/2)*2*Pi/t^(n+3/2)
  EXPECT_EQ(proved_for_all_cycles(
                multiple_integral("(x^2+y^2+z^2)^n*exp(-t*(x^2+y^2+z^2))", "x,y,z", "t", "n")),
            "2*t*Sn - (2*n+3)\n2*t*Dt + (2*n+3)\n");
}

TEST(AllCycles, HaveCertificatesWithTheIntegrandsPolesInBothFrames) {
  const std::vector<std::array<std::string, 5>> integrals = {
      {"1/((x^2+y^2+z^2+1)*(x^2+y^2+(z+p)^2+1))", "x,y,z", "p"},
      {"1/(x*y*(1 - x - y - t/(x*y)))", "x,y", "t"},
      {"(x*y)^2/((y^2-x^3-x^2)*(x+t*y+1))", "x,y", "t"},
      {"(x+1)^4/(x^2+y^2+t)^(3/2)", "x,y", "t"},
      {"(x^3+y^3+t*x*y+1)^(4/3)", "x,y", "t"},
      {"(x+1/x+y+1/y)^n/(x*y)", "x,y", "", "n"},
      {"x^a*y^n*(1-x-y)^(1/2)/(1-s*x-t*y)", "x,y", "s,t", "", "a,n"},
      {"exp(t*(x+y+1/(x*y)))/(x*y)", "x,y", "t"},
      {"exp(t*x*y/(x+y)-x-2*y)*(x+y)^(-d/2)", "x,y", "t", "", "d"},
      {"exp(t/(x^2+y^2+1))/(x^2+y^2+1)^2", "x,y", "t"},
      {"(x^2+y^2+t)^(-d/2)*(x+1)^(d/2)", "x,y", "", "d", "t"},
      {"1/(x^2+y^2+t)^2 + exp(-t*x^2-y^2)", "x,y", "t"},
      {"exp(a*arctan(x))/(x+y^2+t)", "x,y", "t", "", "a"},
      {"(x+y+1)^(3-3*d/2)*(t*x*y-(x+y+1)*(x+y+x*y))^(d-3)", "x,y", "t", "", "d"},
  };
  for (const std::array<std::string, 5>& keys : integrals) {
    SCOPED_TRACE(keys[0]);
    const auto job = [&] { return multiple_integral(keys[0], keys[1], keys[2], keys[3], keys[4]); };
    EXPECT_EQ(proved_for_all_cycles(job(), FrameKind::kSimple), proved_for_all_cycles(job()));
  }
}

TEST(AllCycles, AreNotShownByTheCertificatesOfTheRounds) {
  SolvedJob job("cycles/quadric");
  SolveOptions options{.certificate = true, .cycles = Cycles::kResidues};
  const Result result = job.result(options);
  EXPECT_EQ(std::tuple(result.holds_for, result.rank), std::tuple(HoldsFor::kResidues, 0));
  EXPECT_EQ(first_with_other_pole(job.job.problem, certificate_sources(result)), 0);
  options.cycles = Cycles::kAll;
  EXPECT_EQ(first_refuted(job.module, result.telescopers, options, job.executor, job.milestones, 1),
            0);
  // The stored answer for residues is not taken for this one.
  EXPECT_EQ(job.resume(options).rank, 1);
}

TEST(AllCycles, ForbidAPoleAtInfinityThatTheIntegrandLacks) {
  const Problem problem = multiple_integral("1/(x^2+y^2+t)^2", "x,y", "t").job.problem;
  const auto has_other_pole = [&](const std::string& along_x, const std::string& along_y) {
    const std::vector<Source> sources{{along_x, "G"}, {along_y, "G"}};
    return first_with_other_pole(problem, sources).has_value();
  };
  EXPECT_FALSE(has_other_pole("x/(x^2+y^2+t)", "y/(x^2+y^2+t)"));
  EXPECT_FALSE(has_other_pole("1/(x^2+y^2+t)", "0"));
  EXPECT_TRUE(has_other_pole("y/(x^2+y^2+t)", "-x/(x^2+y^2+t)"));
  EXPECT_TRUE(has_other_pole("1", "0"));
  EXPECT_TRUE(has_other_pole("1/(x*(x^2+y^2+t))", "0"));
}

TEST(AllCycles, AreRefusedWhereTheDefaultFallsBackOnResidues) {
  SolvedJob job = multiple_integral("BesselJ(0, t*x*y)*exp(-x-y)", "x,y", "t");
  const Result result = job.result();
  EXPECT_EQ(result.holds_for, HoldsFor::kResidues);
  EXPECT_THAT(input_error_of([&] { job.result({.cycles = Cycles::kAll}); }),
              testing::HasSubstr("no sum of products"));
}

}  // namespace
}  // namespace telescope
