#include "core/errors.hpp"
#include "core/telescoping/connection.hpp"
#include "tests/jobs/answers/solved_job.hpp"

namespace telescope {
namespace {

using testing::HasSubstr;

SolvedJob job_of_line(const std::string& integrand, const std::string& diff,
                      const std::string& shift = "", const std::string& integrate = "x") {
  const auto list = [](const std::string& names) {
    return names.empty() ? std::vector<std::string>() : std::vector{names};
  };
  return SolvedJob(make_job({integrand, {integrate}, list(diff), list(shift), {}}));
}

std::string telescopers_text(SolvedJob job, const SolveOptions& options = {}) {
  try {
    return job.text(job.result(options));
  } catch (const NoTelescoper& error) {
    return error.what();
  }
}

TEST(Solve, GivesThePrintedOperators) {
  EXPECT_EQ(telescopers_text(SolvedJob("one-parameter/cubic-root")),
            "(27*t^2+4)*Dt^2 + 81*t*Dt + 24\n");
  EXPECT_EQ(telescopers_text(SolvedJob("several-parameters/chebyshev-laplace"), {.first = true}),
            "p*Dp + p*Sn - n\n");
}

TEST(Solve, StopsAtTheOrderAskedFor) {
  for (const FrameKind frame : {FrameKind::kSimple, FrameKind::kDerivatives}) {
    EXPECT_THAT(
        telescopers_text(SolvedJob("one-parameter/manin"), {.frame = frame, .max_order = 1}),
        HasSubstr("no telescoper up to order 1"));
    EXPECT_EQ(SolvedJob("one-parameter/manin").result({.frame = frame, .max_order = 2}).rank, 2);
    const Result cut =
        SolvedJob("several-parameters/euler-2f1").result({.frame = frame, .max_order = 1});
    EXPECT_EQ(cut.telescopers.size(), 3U);
    EXPECT_EQ(cut.extent, Extent::kCutShort);
    EXPECT_EQ(cut.rank, std::nullopt);
  }
}

TEST(Solve, TellsTruePolesThatMoveFromHarmlessOnes) {
  EXPECT_EQ(telescopers_text(job_of_line("exp(x)/(x^2+n)", "", "n")),
            "no telescoper exists: the pole at x^2 + n = 0 moves with n");
  EXPECT_EQ(telescopers_text(job_of_line("x^n*exp(-x) + 1/(x+n)^3", "", "n")), "Sn - (n+1)\n");
  EXPECT_THROW(job_of_line("1/(x+n)^2", "", "n").result({.frame = FrameKind::kSimple}), InputError);
}

TEST(Solve, GivesWhatThereIsOfAnIdealThatIsNotDFinite) {
  SolvedJob job = job_of_line("exp(t*x)/(x+n)", "t", "n");
  const Result result = job.result();
  EXPECT_EQ(job.text(result), "Dt + n\n");
  EXPECT_EQ(result.extent, Extent::kNotDFinite);
  EXPECT_THAT(result.notes, testing::ElementsAre(HasSubstr("not D-finite")));
  EXPECT_EQ(telescopers_text(job_of_line("1/(x+n-2*m)", "", "n,m")), "Sn^2*Sm - 1\n");
}

TEST(Solve, SaysWhereTheOperatorOneFails) {
  const auto note = [](SolvedJob job) {
    const Result result = job.result();
    EXPECT_EQ(job.text(result), "1\n");
    return result.notes.empty() ? "" : result.notes.back();
  };
  EXPECT_THAT(note(job_of_line("HermiteH(n,x)*HermiteH(m,x)*exp(-x^2)", "", "n,m")),
              HasSubstr("where n = m, since"));
  EXPECT_THAT(note(job_of_line("x^(2*n)", "", "n")), HasSubstr("where 2*n = -1, since"));
  EXPECT_THAT(note(job_of_line("1/(x+t)^2", "t")), testing::EndsWith("of boundary terms."));
  EXPECT_THAT(note(job_of_line("exp(t*x)/y", "t", "", "x,y")), HasSubstr("where t = 0, since"));
  EXPECT_THAT(note(job_of_line("x^1000*exp(-t*x)", "t")), HasSubstr("at values of the parameters"));
}

TEST(Solve, TakesAStoredResultWithoutItsConnections) {
  SolvedJob job("multiple/fcc-3");
  const std::string expected = job.text(job.result());
  job.milestones.connections.clear();
  EXPECT_EQ(job.text(job.resume()), expected);
  EXPECT_TRUE(job.milestones.connections.empty());
}

// Each prime of the first probe divides the coefficient, so there the integrand looks free of t.
TEST(Solve, SurvivesAnUnluckyProbe) {
  const Trace first(Random(Random(0, {0}).next(), {0}).next());
  const std::string factor =
      (Integer(first.modulus(0).prime()) * Integer(first.modulus(1).prime())).to_string();
  EXPECT_THAT(telescopers_text(job_of_line("exp(" + factor + "*t)/x", "t")),
              testing::StartsWith("Dt - " + factor));
}

TEST(Solve, SurvivesWorkingPrimesThatDivideTheInput) {
  Integer product = 1;
  for (std::size_t index = 0; index < 6; ++index) product = product * Integer(working_prime(index));
  const std::string factor = product.to_string();
  EXPECT_EQ(telescopers_text(job_of_line("1/sqrt(" + factor + "*x*(x-1)*(x-t))", "t")),
            "4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1\n");
  EXPECT_EQ(telescopers_text(job_of_line("1/(" + factor + "*t*x^2+1)", "t")), "2*t*Dt + 1\n");
}

TEST(Solve, CatchesAWrongConnectionInAnyRound) {
  for (const auto& [name, cycles, round] : {std::tuple("one-parameter/manin", Cycles::kAll, 0),
                                            {"multiple/fcc-3", Cycles::kResidues, 1},
                                            {"multiple/fcc-3", Cycles::kAll, 2}}) {
    SolvedJob job(name);
    const std::string expected = job.text(job.result({.cycles = cycles}));
    job.milestones.results.clear();
    Fraction& entry = job.milestones.connections[round]->integrand[0];
    entry = entry * Polynomial::variable(entry.variables(), entry.variables() - 1);
    job.milestones.connections.erase(round + 1);
    EXPECT_EQ(job.text(job.resume({.cycles = cycles})), expected);
    EXPECT_EQ(job.executor.failed_checks, 1) << name;
  }
}

TEST(Solve, ChoosesAnotherMethodWhereManySamplesRepayIt) {
  SolvedJob job = job_of_line("1/(x^4 + u*x^2 + s*x + t)^(41/2)", "s,t,u");
  const Solution chosen = solve(job.module, {}, job.executor, job.milestones);
  EXPECT_NE(chosen.method, "chopper");
  EXPECT_TRUE(chosen.result->telescopers == job.result({.method = "chopper"}).telescopers);
}

TEST(Solve, AddsCertificatesToAFinishedJob) {
  SolvedJob job("one-parameter/table-14");
  job.result();
  job.executor.tasks_by_kind.clear();
  job.resume();
  EXPECT_TRUE(job.executor.tasks_by_kind.empty());
  EXPECT_EQ(job.resume({.method = "hermite", .certificate = true}).certificates.size(), 1U);
  EXPECT_EQ(job.executor.tasks_by_kind.count("relation-prime"), 0U);
}

TEST(Solve, FindsTheConnectionOfTheDerivativesInTheTelescopers) {
  SolvedJob job("several-parameters/weber");
  const Result result = job.result();
  job.result({.frame = FrameKind::kDerivatives, .stop_after_connection = true});
  EXPECT_EQ(to_words(connection_of_telescopers(job.module, result.telescopers)),
            to_words(job.milestones.connections[0].value()));
}

TEST(Solve, IntegratesSeveralVariablesWithAnyParameters) {
  // The diagonal coefficients binomial(2n, n), and a Gaussian integral.
  EXPECT_EQ(telescopers_text(job_of_line("1/((1-x-y)*(x*y)^(n+1))", "", "n", "x,y")),
            "(n+1)*Sn - 2*(2*n+1)\n");
  EXPECT_EQ(telescopers_text(job_of_line("exp(-x^2-s*y^2+2*t*x*y)", "s,t", "", "x,y")),
            "(t^2-s)*Dt + t\n2*(t^2-s)*Ds - 1\n");
}

}  // namespace
}  // namespace telescope
