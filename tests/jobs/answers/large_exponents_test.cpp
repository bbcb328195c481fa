#include "core/telescoping/certificate.hpp"
#include "core/telescoping/stages/decompose.hpp"
#include "tests/jobs/answers/solved_job.hpp"

namespace telescope {
namespace {

struct LargeExponents : testing::Test {
  static SolvedJob job_in_t(const std::string& integrand) {
    return SolvedJob(make_job({integrand, {"x"}, {"t"}, {}, {}}));
  }
  static Decomposition decomposed(SolvedJob& job) {
    Decomposition found = decompose(job.module, {}, job.executor, job.milestones);
    EXPECT_EQ(job.executor.failed_checks, 0);
    return found;
  }

  const Fraction x = Polynomial::variable(2, 0);
  const Fraction t = Polynomial::variable(2, 1);
};

TEST_F(LargeExponents, AHighPowerIsIntegratedByPartsWithoutSamples) {
  SolvedJob job = job_in_t("x^1000*exp(-t*x)");
  const Decomposition found = decomposed(job);
  // The primitive is minus the sum of 1000! / k! * (t x)^k / t^1001.
  std::vector<std::pair<Integer, Exponents>> terms{{-1, {1000, 1000}}};
  for (int k = 1000; k > 0; --k)
    terms.emplace_back(terms.back().first * k, Exponents{k - 1, k - 1});
  EXPECT_TRUE(found.primitive[0] == Fraction(Polynomial::from_terms(2, terms)) / power(t, 1001));
  EXPECT_TRUE(found.remainder[0].is_zero());
  EXPECT_TRUE(job.executor.tasks_by_kind.empty());
}

TEST_F(LargeExponents, AHighPoleLeavesItsResidue) {
  SolvedJob job = job_in_t("(x+t)^(-100)*exp(x)");
  const Decomposition found = decomposed(job);
  Fraction term(2, 1);
  Fraction numerator(2);
  for (int k = 99; k > 0; --k) {
    term = term / Fraction(2, k);
    numerator = numerator - term * power(x + t, 99 - k);
  }
  EXPECT_TRUE(found.primitive[0] == numerator / power(x + t, 99));
  EXPECT_TRUE(found.remainder[0] == term / (x + t));
}

TEST_F(LargeExponents, PrimitivesWithHighPolesAreInLowestTerms) {
  for (const std::string integrand : {"(t*x+1)^(-35)*exp(x)", "(2*x+t)^(-40)*sin(x)",
                                      "(x^2+t)^(-34)", "(x+t)^(-36)*exp(x)/(x-1)^2"}) {
    SolvedJob job = job_in_t(integrand);
    const Decomposition found = decomposed(job);
    const FractionVector derivative = apply_operator(job.module, 0, found.primitive);
    for (int i = 0; i < job.module.rank(); ++i) {
      const Fraction& entry = found.primitive[i];
      EXPECT_TRUE(entry == Fraction(entry.numerator(), entry.denominator())) << integrand;
      EXPECT_TRUE(derivative[i] + found.remainder[i] == job.module.integrand[i]) << integrand;
    }
    EXPECT_FALSE(is_primitive_of(job.module, found.primitive, job.module.integrand)) << integrand;
  }
}

TEST_F(LargeExponents, ATelescoperOfLowDegreeNeedsNoConnection) {
  // Euler's integral, whose equation is Gauss's with a = 1/2, b = 1/2 - 1500 and c = 1 - 1500.
  SolvedJob job = job_in_t("x^1500/sqrt(x*(x-1)*(x-t))");
  EXPECT_EQ(job.text(job.result()), "4*t*(t-1)*Dt^2 - 4*(1498*t-1499)*Dt - 2999\n");
  EXPECT_TRUE(job.milestones.connections.empty());
}

TEST_F(LargeExponents, ASparsePoleOfHighDegreeHasOrderOne) {
  // The integral is a multiple of t^(1/10000 - 1).
  SolvedJob job = job_in_t("1/(x^10000+t)");
  EXPECT_EQ(job.text(job.result()), "10000*t*Dt + 9999\n");
}

}  // namespace
}  // namespace telescope
