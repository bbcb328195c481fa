#include <gtest/gtest.h>

#include "core/algebra/rational_function.hpp"
#include "core/algebra/residue_field.hpp"
#include "core/arithmetic/words.hpp"
#include "core/errors.hpp"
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

TEST(TracedField, StopsAtItsBudget) {
  Trace trace(4);
  trace.set_budget(100);
  EXPECT_THROW(power(random_univariate(trace, 3), 20), OverBudget);
}

TEST(TracedPolynomials, RecoverAPlantedGcdAndInverse) {
  Trace trace(5);
  const Univariate common = random_univariate(trace, 3);
  const Univariate a = random_univariate(trace, 4);
  const Univariate b = random_univariate(trace, 6);
  EXPECT_EQ(gcd(a * common, b * common), common.monic());
  EXPECT_EQ(divide(a * b + common, b).remainder, common);
  EXPECT_EQ(divide(a * inverse_modulo(a, b).value(), b).remainder, Univariate(trace.one()));
  EXPECT_EQ(inverse_modulo(a * common, b * common), std::nullopt);
  const RationalFunction quotient(a * common, b * common);
  EXPECT_EQ(quotient.denominator(), b.monic());
  EXPECT_EQ(quotient.derivative(),
            RationalFunction(a.derivative() * b - a * b.derivative(), b * b));
}

TEST(TracedPolynomials, FindOnlyRootsThatAreIntegers) {
  Trace trace(6);
  const Univariate x(trace.one(), 1);
  Univariate product(trace.input());
  const ScalarVector roots{
      trace.integer(-90000), {}, trace.integer(7), trace.reciprocal(2), trace.input()};
  Scalar sum_of_squares;
  for (const Scalar& root : roots) {
    product = product * (x - Univariate(root));
    sum_of_squares.add_product(root, root);
  }
  EXPECT_EQ(integer_roots(trace, product), (std::vector<std::int64_t>{-90000, 0, 7}));
  EXPECT_EQ(ResidueField(product).power_sums(3)[2], sum_of_squares);
}

TEST(TracedEchelon, RecoversAPlantedCombination) {
  Trace trace(7);
  Echelon span;
  ScalarVector sum(6);
  ScalarVector weights;
  for (int degree = 2; degree < 6; ++degree) {
    const ScalarVector row = random_univariate(trace, degree).coefficients();
    EXPECT_EQ(span.insert(row), std::nullopt);
    add_multiple(sum, weights.emplace_back(trace.input()), row);
  }
  EXPECT_EQ(span.combination(sum), weights);
  sum[0] += trace.one();
  EXPECT_EQ(span.combination(sum), std::nullopt);
}

}  // namespace
}  // namespace telescope
