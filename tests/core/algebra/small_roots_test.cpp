#include "core/algebra/small_roots.hpp"

#include <gmock/gmock.h>

#include "tests/core/algebra/planted.hpp"

namespace telescope::planted {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

Scalar value_of(Trace& trace, const SmallFraction& fraction) {
  return trace.integer(fraction.numerator) / trace.integer(fraction.denominator);
}

TEST(SmallRoots, IntegersAreToldFromAllElse) {
  Trace trace(6);
  const Scalar seven = trace.integer(7);
  const Univariate polynomial = with_roots(trace, {trace.integer(-90000),
                                                   {},
                                                   seven,
                                                   seven,
                                                   trace.reciprocal(2),
                                                   trace.input(),
                                                   trace.integer(Scalar::kSmall - 1),
                                                   trace.integer(Scalar::kSmall)});
  EXPECT_THAT(integer_roots(trace.input() * polynomial),
              ElementsAre(-90000, 0, 7, Scalar::kSmall - 1));
  EXPECT_THAT(integer_roots(Univariate(seven)), IsEmpty());
}

TEST(SmallRoots, AnIntegerRootOverAResidueFieldIsOneOfEveryCoordinate) {
  Trace trace(1);
  const Univariate first = with_roots(trace, {trace.integer(3), trace.integer(5)});
  const Univariate second = with_roots(trace, {trace.integer(3), trace.integer(-1)});
  UnivariateVector coefficients;
  for (int k = 0; k <= 2; ++k) coefficients.emplace_back(ScalarVector{first[k], second[k]});
  EXPECT_THAT(integer_roots(coefficients), ElementsAre(3));
}

TEST(SmallRoots, FractionsAreFoundUpToTheirHeight) {
  const SmallFraction low{-22, 7};
  const SmallFraction lopsided{power(Integer(2), 50) + 1, 3};
  const SmallFraction high{power(Integer(3), 30), power(Integer(2), 47)};
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Trace trace(seed);
    // The roots of x^2 - 2 exist at some probes.
    const Univariate polynomial = Univariate({trace.integer(-2), {}, trace.one()}) *
                                  with_roots(trace, {{},
                                                     value_of(trace, low),
                                                     value_of(trace, lopsided),
                                                     value_of(trace, high),
                                                     trace.input()});
    const SmallFraction zero{0, 1};
    EXPECT_THAT(rational_roots(polynomial, 51), UnorderedElementsAre(zero, low));
    EXPECT_THAT(rational_roots(polynomial, 52), UnorderedElementsAre(zero, low, lopsided));
    EXPECT_THAT(rational_roots(polynomial, 96), UnorderedElementsAre(zero, low, lopsided, high));
  }
  EXPECT_TRUE(low.floor() == -4);
}

TEST(SmallRoots, DifferencesAreFoundWhetherOrNotTheRootsExistAtTheProbes) {
  const SmallFraction near{5, 2};
  const SmallFraction far{4000000001, 1000000};
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Trace trace(seed);
    const Scalar t = trace.input();
    const Univariate cubic = root_field(trace, 3).modulus();
    const Univariate polynomial = cubic *
                                  compose(cubic, with_roots(trace, {value_of(trace, near)})) *
                                  with_roots(trace, {t, t - value_of(trace, far), -t});
    EXPECT_THAT(root_difference_candidates(polynomial), UnorderedElementsAre(near, far));
  }
}

}  // namespace
}  // namespace telescope::planted
