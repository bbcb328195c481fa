#include <gtest/gtest.h>

#include "core/algebra/univariate.hpp"
#include "core/arithmetic/words.hpp"
#include "core/errors.hpp"
#include "core/trace/point.hpp"
#include "core/trace/replay.hpp"

namespace telescope {
namespace {

Univariate random_univariate(Trace& trace, int degree) {
  ScalarVector coefficients(degree + 1);
  for (Scalar& coefficient : coefficients) coefficient = trace.random();
  return Univariate(std::move(coefficients));
}

TEST(TracedField, KnowsZerosAndSmallIntegers) {
  Trace trace(1);
  const Scalar t = trace.input();
  const Scalar one = trace.one();
  EXPECT_TRUE(((t + one) * (t - one) - t * t + one).is_zero());
  EXPECT_EQ((t * -17 / t).small_integer(), -17);
  EXPECT_EQ(t.small_integer(), std::nullopt);
  EXPECT_EQ(trace.reciprocal(2).small_integer(), std::nullopt);
}

TEST(TracedField, NoticesAnUnluckyProbe) {
  Trace trace(2);
  const Integer prime = trace.modulus(0).prime();
  EXPECT_THROW(trace.integer(prime * trace.modulus(1).prime()), Unlucky);
  const Scalar t = trace.input();
  const Scalar zero_at_one_probe = t - trace.integer(t.residue(0));
  EXPECT_FALSE(zero_at_one_probe.is_zero());
  EXPECT_THROW(zero_at_one_probe.inverse(), Unlucky);
}

TEST(TracedField, CompilesOnlyWhatTheOutputsNeed) {
  Trace trace(3);
  const Scalar s = trace.input();
  const Scalar t = trace.input();
  for (Scalar unused = t; trace.operations() < 1000;) unused = unused * unused + s;
  const ScalarVector outputs{(s * s + t * 3) / (s - t), {}, t};
  WordWriter writer;
  write_program(writer, trace.compile(outputs));
  const Words words = writer.take();
  WordReader reader(words);
  const Program program = read_program(reader);
  EXPECT_LT(program.code.size(), 15U);

  const std::vector<Residue> points{5, 4, 3, 4};  // (5, 3) and the pole (4, 4)
  const Samples samples = replay(program, Modulus(working_prime(0)), points, 2);
  EXPECT_EQ(samples.unlucky, std::vector<std::size_t>{1});
  EXPECT_EQ((std::vector{samples.values[0], samples.values[2], samples.values[4]}),
            (std::vector<Residue>{17, 0, 3}));
  const std::vector<std::size_t> last{2};
  EXPECT_EQ(program.restricted_to(last).code.size(), 2U);
  EXPECT_THROW(trace.compile(ScalarVector{s.detached() + t}), std::logic_error);
}

TEST(TaylorSeries, GivesTheDerivativesAndHoldsEachIntegerOnce) {
  const Integer large = Integer(1'000'003) * Integer(1'000'000'007) * Integer(1'000'000'009);
  const Polynomial polynomial =
      Polynomial::from_terms(3, {{large, {2, 5, 3}}, {-7, {0, 2, 1}}, {1, {1, 0, 4}}});
  Trace trace(4);
  Point point = Point::of_inputs(trace, 2);
  TaylorSeries series(polynomial, point);
  const Univariate mixed(series.term({2, 1}));
  const Univariate pure(series.term({1}));
  EXPECT_EQ(trace.integer(2) * mixed,
            Univariate(point.coefficients(polynomial.derivative(1).derivative(1).derivative(2))));
  EXPECT_EQ(pure, Univariate(point.coefficients(polynomial.derivative(1))));
  EXPECT_TRUE(Univariate(series.term({6})).is_zero());
  EXPECT_EQ(std::ranges::count(trace.compile(ScalarVector{mixed[2], pure[2]}).constants, large), 1);
}

TEST(TracedField, StopsAtItsBudget) {
  Trace trace(4);
  trace.set_budget(100);
  EXPECT_THROW(power(random_univariate(trace, 3), 20), OverBudget);
}

}  // namespace
}  // namespace telescope
