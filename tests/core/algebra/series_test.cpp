#include "core/algebra/laurent_series.hpp"
#include "core/algebra/power_series.hpp"
#include "tests/core/algebra/planted.hpp"

namespace telescope::planted {
namespace {

/// At places of degree 1 to 3.
class SeriesAtAPlace : public testing::TestWithParam<int> {
 protected:
  PowerSeries series(const Univariate& polynomial, int count) const {
    return taylor_series(field_, polynomial, count);
  }

  Trace trace_{1};
  ResidueField field_ = root_field(trace_, GetParam());
};

INSTANTIATE_TEST_SUITE_P(Degrees, SeriesAtAPlace, testing::Values(1, 2, 3));

TEST_P(SeriesAtAPlace, APowerOfXHasBinomialCoefficients) {
  const int binomials[] = {1, 5, 10, 10, 5, 1};
  PowerSeries expected;
  for (int k = 0; k <= 5; ++k)
    expected.push_back(field_.normalized(Univariate(trace_.integer(binomials[k]), 5 - k)));
  const Univariate fifth(trace_.one(), 5);
  EXPECT_EQ(series(fifth, 9), expected);
  expected.resize(8);
  TaylorExpansion expansion(fifth);
  for (const Univariate& term : expected) EXPECT_EQ(expansion.next(field_), term);
}

TEST_P(SeriesAtAPlace, ArithmeticAgreesWithThatOfPolynomials) {
  const Univariate a = dense(trace_, 7);
  const Univariate b = dense(trace_, 3);
  EXPECT_EQ(multiply_series(field_, series(a, 6), series(b, 6), 6), series(a * b, 6));
  EXPECT_EQ(SeriesDivisor(field_, series(b, 6)).divide(series(a * b, 6), 6), series(a, 6));
  for (const int exponent : {1, 2, 5})
    EXPECT_EQ(power_of_series(field_, series(a, 8), exponent, 6), series(power(a, exponent), 6));
}

TEST_P(SeriesAtAPlace, APolynomialIsRecoveredModuloAPowerOfThePlace) {
  const Univariate a = dense(trace_, 14);
  const PowerSeries place = series(field_.modulus(), 5);
  const SeriesDivisor unit(field_, {place.begin() + 1, place.end()});
  EXPECT_EQ(from_taylor_series(field_, unit, series(a, 4)),
            divide(a, power(field_.modulus(), 4)).remainder);
}

TEST(SeriesAtInfinity, StartsAtTheGivenDegree) {
  Trace trace(2);
  const Univariate a = dense(trace, 2);
  EXPECT_EQ(series_at_infinity(a, 3, 3), (PowerSeries{{}, Univariate(a[2]), Univariate(a[1])}));
  EXPECT_EQ(series_at_infinity(a, 2, 9).size(), 3U);
}

TEST(LaurentSeries, KnowNoMoreThanTheirTerms) {
  Trace trace(3);
  const ResidueField field = root_field(trace, 2);
  const Univariate one(trace.one());
  const Univariate a(trace.one(), 1);
  // a^2 / z + a + z^5, minus a / z times a + O(z^3).
  Laurent sum(-1, {field.multiply(a, a), a, {}, {}, {}, {}, one});
  EXPECT_EQ(sum[5], one);
  sum.add_multiple(field, -a, -1, Laurent(0, {a}, 3));
  EXPECT_EQ(sum.valuation(), 0);
  EXPECT_EQ(sum[0], a);
  EXPECT_TRUE(sum[1].is_zero());
  EXPECT_THROW(sum[2], SeriesTooShort);
}

}  // namespace
}  // namespace telescope::planted
