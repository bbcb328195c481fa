#include "core/errors.hpp"
#include "core/telescoping/frames/combinations.hpp"
#include "core/telescoping/frames/pull_back.hpp"
#include "core/telescoping/stages/telescoper_check.hpp"
#include "tests/jobs/answers/solved_job.hpp"
#include "tests/support/known_answers.hpp"

namespace telescope {
namespace {

const SolveOptions kRounds{.cycles = Cycles::kResidues};

void expect_answer_by_rounds(SolvedJob& job, const std::string& name, const SolveOptions& options) {
  SCOPED_TRACE(name);
  expect_known_answer(job.result(options), file_bytes(problem_path(name + ".answer.json")));
}

std::vector<int> ranks_of_rounds(SolvedJob& job) {
  std::vector<int> ranks;
  for (int round = 0; round + 1 < job.module.variables.integrals; ++round)
    ranks.push_back(job.milestones.connection(round).value().rank());
  return ranks;
}

/// In x, y, z, w, with the parameter t.
Module fourfold(const std::string& integrand) {
  return build_module({{{"x", "y", "z", "w", "t"}, 4, 1, 0}, {integrand, "integrand"}});
}

TEST(Rounds, GiveThePublishedOperatorsInSmallFrames) {
  for (const std::string name : {"records/fcc-5", "frontier/cubic-10", "frontier/ising-3"}) {
    SolvedJob job(name);
    expect_answer_by_rounds(job, name, kRounds);
    // Their last simple frames would have 33, over 87, and 116 elements.
    EXPECT_LE(ranks_of_rounds(job).back(), 20) << name;
  }
}

TEST(Rounds, GiveThemInSpanFramesThroughout) {
  for (const std::string& name : problems_in({"multiple"})) {
    SolvedJob job(name);
    expect_answer_by_rounds(job, name, {.frame = FrameKind::kSpan, .cycles = Cycles::kResidues});
  }
}

TEST(Rounds, HaveSpanFramesOfTheRankOfTheDerivatives) {
  SolvedJob job("multiple/fcc-4");
  job.result({.frame = FrameKind::kDerivatives, .cycles = Cycles::kResidues});
  const std::vector<int> expected = ranks_of_rounds(job);
  job.result({.frame = FrameKind::kSpan, .cycles = Cycles::kResidues});
  EXPECT_EQ(ranks_of_rounds(job), expected);
  job.result({.frame = FrameKind::kSimple, .cycles = Cycles::kResidues});
  EXPECT_GT(ranks_of_rounds(job).back(), expected.back());
}

TEST(Rounds, ResumeFromTheirOwnMilestonesAndFromSimpleOnes) {
  SolvedJob job("records/fcc-5");
  const std::string expected = job.text(job.result(kRounds));
  job.milestones.results.clear();
  job.milestones.connections.erase(3);
  EXPECT_EQ(job.text(job.resume(kRounds)), expected);

  SolvedJob begun("multiple/fcc-4");
  const std::string simple =
      begun.text(begun.result({.frame = FrameKind::kSimple, .cycles = Cycles::kResidues}));
  const auto plans = begun.milestones.plans;
  begun.milestones.results.clear();
  EXPECT_EQ(begun.text(begun.resume(kRounds)), simple);
  EXPECT_EQ(begun.milestones.plans, plans);
  EXPECT_EQ(job.executor.failed_checks + begun.executor.failed_checks, 0);
}

TEST(Combinations, GiveTheOperatorOfTheTrueVariables) {
  for (const std::string integrand :
       {"(x + 2*w)/(x*y*z*w*(1 - t*(x + 1/x + y + 2/y + z + 1/z + w + 3/w)))",
        "x^(1/3)*y^(1/2)*(1 - t*(x + y + z + w))^(-1/5)/((1 - x)*(2 - y)*z*(1 - z)*(1 + w^2))",
        "1/(x*y*z*w*(1 - t*(1 + x + y + z + w)*(1 + 1/x + 1/y + 1/z + 4/w)))"}) {
    SCOPED_TRACE(integrand);
    const Module module = fourfold(integrand);
    ASSERT_TRUE(RoundsInCombinations::find(module, 0));
    const auto operators = [&](std::optional<FrameKind> frame) {
      SerialExecutor executor{all_task_kinds()};
      MemoryMilestones milestones;
      const SolveOptions options{.frame = frame, .cycles = Cycles::kResidues};
      return to_words(solve(module, options, executor, milestones).result.value().telescopers);
    };
    EXPECT_EQ(operators(std::nullopt), operators(FrameKind::kSimple));
  }
}

TEST(Combinations, AreTwoForAFaceCentredCubicLattice) {
  const auto found = RoundsInCombinations::find(SolvedJob("records/fcc-6").module, 0);
  ASSERT_TRUE(found);
  // The fifth round has as many as it has outer variables, x6 and t. The last is in those.
  EXPECT_EQ(found->rounds(), 6);
}

TEST(Combinations, AreRefusedForOtherIntegrands) {
  for (const std::string integrand :
       {"exp(x*y)/(1 - t*(x + y + z + w))", "exp(t*x)/(1 - x - y - z - w)",
        "log(x + y + z + w + t)", "1/(x^4 + y*x^3 + z*x^2 + w*x + t)"})
    EXPECT_FALSE(RoundsInCombinations::find(fourfold(integrand), 0)) << integrand;
}

TEST(PullBack, FollowsTheChainRule) {
  const auto module_in = [](std::vector<std::string> names, const std::string& integrand) {
    return build_module({{std::move(names), 1, 1, 0}, {integrand, "integrand"}});
  };
  const Fraction x = Polynomial::variable(2, 0);
  const Fraction t = Polynomial::variable(2, 1);
  const Module before = module_in({"a", "b"}, "exp(a*b^2 + 1/(a + b))");
  const Module after = module_in({"x", "t"}, "exp(x/(x + t)*(x*t)^2 + 1/(x/(x + t) + x*t))");
  SerialExecutor executor{all_task_kinds()};
  const auto by_samples = [&](BlackBox box) { return reconstruct(std::move(box), {}, executor); };
  EXPECT_EQ(pull_back(FactoredModule(before), after.variables, {x / (x + t), x * t}, by_samples, 0)
                .action,
            after.action);
}

TEST(CheckBySeries, PassesOnlyATrueOperatorOfAConfirmedConnection) {
  const Module connection = build_module({Variables({"t"}, 0, 1, 0), {"exp(t^2)"}});
  const auto check = [&](int slope, bool is_confirmed) {
    SerialExecutor executor{all_task_kinds()};
    MemoryMilestones milestones;
    SideWorks confirmations;
    confirmations.push_back(executor.begin_aside("check", [&] {
      if (!is_confirmed) throw Inconsistent("a connection is wrong");
    }));
    CheckBySeries by_series(connection, std::move(confirmations),
                            {kRounds, executor, milestones, 5});
    by_series.begin({{{1}, Polynomial(1, 1)}, {{0}, Polynomial::variable(1, 0) * -slope}});
    by_series.finish();
  };
  EXPECT_NO_THROW(check(2, true));
  EXPECT_THROW(check(3, true), Inconsistent);
  EXPECT_THROW(check(2, false), Inconsistent);
}

}  // namespace
}  // namespace telescope
