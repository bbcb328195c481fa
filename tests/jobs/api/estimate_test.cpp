// Estimates against the runs that they foresee. Times are compared in
// tests/benchmarks/estimates.py.
#include "tests/jobs/api/library_support.hpp"

namespace library_support {
namespace {

using telescope::Estimate;
using telescope::estimate_cost;

Integral problem(const std::string& name) {
  return Integral::from_file(TELESCOPE_SOURCE_DIR "/tests/problems/" + name + ".toml");
}

void expect_within(double factor, double guess, double truth) {
  EXPECT_LT(guess, factor * truth);
  EXPECT_GT(guess, truth / factor);
}

TEST(Estimates, HaveTheOrderAndTheDegreeOfTheAnswerAndNearlyItsSize) {
  for (const std::string name : {"rational-08", "hyperelliptic-08", "hyperexponential-03",
                                 "algebraic-03", "moments-08", "bessel-04", "rational-03"}) {
    SCOPED_TRACE(name);
    const Integral integral = problem("large/" + name);
    const Estimate estimate = estimate_cost(integral);
    const Telescopers found = find_telescopers(integral);
    int degree = 0;
    std::size_t digits = 0;
    for (const auto& term : found.terms(0)) {
      for (const auto& [integer, exponents] : term.coefficient) {
        degree = std::max(degree, exponents.at(0));
        digits = std::max(digits, integer.size());
      }
    }
    EXPECT_EQ(estimate.order, found.rank());
    EXPECT_EQ(estimate.degree, degree);
    expect_within(2, estimate.digits.value(), digits);
    // Every other coefficient of the Bessel family is zero.
    expect_within(name == "bessel-04" ? 6 : 1.5, estimate.result_bytes.value(),
                  found.text().size());
    EXPECT_GE(estimate.cpu_seconds.value(), estimate.least_cpu_seconds);
  }
}

TEST(Estimates, NoticeThatAStructureKeepsTheIntegersShort) {
  // The longest has 57 digits; the connection alone suggests 900.
  const Integral moments = Integral::from_fields({"x^n*BesselK(0, x)^40", {"x"}, {}, {"n"}});
  expect_within(2, estimate_cost(moments).digits.value(), 57);
}

TEST(Estimates, LeaveALargeJobBeforeItsRelation) {
  Settings settings;
  settings.on_progress = [](const Progress& progress) { EXPECT_NE(progress.stage, "relation"); };
  const Estimate estimate = estimate_cost(problem("large/hyperelliptic-12"), settings);
  EXPECT_FALSE(estimate.is_measured);
  EXPECT_EQ(estimate.order, 24);
  EXPECT_EQ(estimate.degree, 1754);
}

TEST(Estimates, ShowTheBoundsOfThePapers) {
  // Twice the genus for a hyperelliptic curve, and the number of poles for a rational function.
  for (const auto& [name, bound] : {std::pair{"hyperelliptic-03", 6}, {"rational-04", 4}}) {
    const Estimate estimate = estimate_cost(problem(std::string("large/") + name));
    EXPECT_EQ(estimate.algebraic_order_bound, bound) << name;
    EXPECT_EQ(estimate.dfinite_order_bound, bound) << name;
  }
  // Example 16 of Chen, Du and Kauers, whose telescoper has order 1.
  const Estimate example =
      estimate_cost(Integral::from_fields({"sqrt(t-2*x)*exp(t^2*x)", {"x"}, {"t"}}));
  EXPECT_EQ(example.algebraic_order_bound, std::nullopt);
  EXPECT_EQ(example.dfinite_order_bound, 1);
  EXPECT_THAT(example.text(), HasSubstr("1 (Chen, Du and Kauers, Corollary 15)"));
  EXPECT_EQ(estimate_cost(problem("large/moments-04")).dfinite_order_bound, std::nullopt);
}

TEST(Estimates, NeverBoundAnOrderTooLow) {
  std::size_t bounded = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(TELESCOPE_SOURCE_DIR "/tests/problems/one-parameter")) {
    if (entry.path().extension() != ".toml") continue;
    try {
      const Estimate estimate = estimate_cost(Integral::from_file(entry.path()));
      for (const auto& bound : {estimate.algebraic_order_bound, estimate.dfinite_order_bound}) {
        if (!bound || !estimate.rank) continue;
        EXPECT_GE(*bound, *estimate.rank) << entry.path();
        ++bounded;
      }
    } catch (const Error& error) {
      EXPECT_EQ(error.kind(), Error::Kind::kNoTelescoper) << entry.path();
    }
  }
  EXPECT_GT(bounded, 10U);
}

TEST(Estimates, ClaimNothingThatTheTimeDidNotShow) {
  for (const std::string name : {"records/fcc-5", "large/two-parameter-06"}) {
    const Estimate estimate = estimate_cost(problem(name), {}, 0);
    EXPECT_FALSE(estimate.cpu_seconds || estimate.peak_memory_bytes || estimate.degree ||
                 estimate.result_bytes || estimate.workers || estimate.is_measured);
    EXPECT_THAT(estimate.text(), HasSubstr("CPU time       not known yet; more than"));
    EXPECT_THAT(estimate.text(TextFormat::kJson), HasSubstr("\"cpu_seconds\": null"));
  }
}

TEST(Estimates, DoNotPassTheIntegrandsTelescoperForTheEquationWithBounds) {
  const Integral bounded = Integral::from_text(problem("large/hyperelliptic-12").text() +
                                               "\n[bounds]\nx = [\"0\", \"1\"]\n");
  const Estimate estimate = estimate_cost(bounded, {}, 0.5);
  EXPECT_FALSE(estimate.order || estimate.cpu_seconds || estimate.dfinite_order_bound);
}

TEST(Estimates, FailAsTheRunWouldAndCanBeCancelled) {
  Settings settings;
  settings.max_order = 3;
  failure(Error::Kind::kNoTelescoper,
          [&] { estimate_cost(problem("large/rational-05"), settings); });
  settings.should_cancel = [] { return true; };
  failure(Error::Kind::kCancelled, [&] { estimate_cost(manin(), settings); });
}

TEST(Estimates, OfTheProgramWriteNoFile) {
  const ScratchFolder folder;
  const telescope::Exited run =
      Subprocess({kProgram, "estimate", kLongerFile, "--format=json"}, folder.path()).wait();
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, testing::AllOf(HasSubstr("\"order\": 5,"),
                                      testing::ContainsRegex("\"cpu_seconds\": [0-9]"),
                                      testing::ContainsRegex("\"peak_memory_bytes\": [1-9]")));
  EXPECT_THAT(telescope::folder_bytes(folder.path()), testing::IsEmpty());
}

}  // namespace
}  // namespace library_support
