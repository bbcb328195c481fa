#include "core/algebra/interpolation.hpp"
#include "core/algebra/rational_function.hpp"
#include "core/reduction/algebraic/monomial_ring.hpp"
#include "tests/core/algebra/planted.hpp"
#include "tests/support/rational_functions.hpp"

namespace telescope::planted {
namespace {

TEST(Univariates, RecoverAPlantedGcdAndRemainder) {
  Trace trace(5);
  const Univariate common = dense(trace, 3);
  const Univariate a = dense(trace, 4);
  const Univariate b = dense(trace, 6);
  EXPECT_EQ(gcd(a * common, b * common), common.monic());
  EXPECT_EQ(divide(a * b + common, b).remainder, common);
  const RationalFunction quotient(a * common, b * common);
  EXPECT_EQ(quotient.denominator(), b.monic());
  EXPECT_EQ(derivative_of(quotient),
            RationalFunction(a.derivative() * b - a * b.derivative(), b * b));
}

TEST(Univariates, HaveSquarefreePartsAndCompositions) {
  Trace trace(1);
  const Univariate a = dense(trace, 2).monic();
  const Univariate b = dense(trace, 3).monic();
  EXPECT_EQ(squarefree_part(power(a, 3) * b), a * b);
  const Scalar point = trace.input();
  EXPECT_EQ(compose(a, b).at(point), a.at(b.at(point)));
}

TEST(RowInterpolation, RecoversAPlantedRowAndThenPredictsIt) {
  Trace trace(3);
  const UnivariateVector row{trace.input() * dense(trace, 2), {}, dense(trace, 6)};
  RowInterpolation interpolation(trace);
  for (int points = 0; points < 9; ++points) {
    const Scalar x = trace.random();
    EXPECT_EQ(interpolation.add(x, {row[0].at(x), {}, row[2].at(x)}), points > 6);
  }
  EXPECT_EQ(interpolation.row(), row);
}

TEST(ExtendedEuclid, InvertsExactlyWhatIsCoprime) {
  Trace trace(2);
  const Univariate modulus = dense(trace, 5);
  const Univariate common = dense(trace, 2);
  for (int degree = 0; degree < 9; ++degree) {
    const Univariate a = dense(trace, degree);
    const Univariate inverse = inverse_modulo(a, modulus).value();
    EXPECT_LT(inverse.degree(), modulus.degree());
    EXPECT_EQ(divide(a * inverse, modulus).remainder, Univariate(trace.one()));
    EXPECT_EQ(inverse_modulo(a * common, modulus * common), std::nullopt);
  }
  EXPECT_EQ(inverse_modulo(Univariate(), modulus), std::nullopt);
}

TEST(ExtendedEuclid, WorksInExactArithmetic) {
  const Fraction t = Polynomial::variable(2, 0);
  const Fraction x = Polynomial::variable(2, 1);
  const Fraction one(2, 1);
  // (t - 1)(t^2 + t + 1) is x - 1 where t^3 is x.
  const auto inverse =
      inverse_modulo(MonomialPolynomial(t * t + t + one), MonomialPolynomial(power(t, 3) - x));
  EXPECT_TRUE(inverse.value().value() == (t - one) / (x - one));
}

TEST(ResidueFields, KnowThePowerSumsOfPlantedRoots) {
  Trace trace(6);
  const ScalarVector roots{trace.integer(-9), trace.reciprocal(2), trace.input()};
  ScalarVector powers(roots.size(), trace.one());
  for (const Scalar& sum : ResidueField(with_roots(trace, roots)).power_sums(7)) {
    EXPECT_EQ(sum, powers[0] + powers[1] + powers[2]);
    for (std::size_t k = 0; k < roots.size(); ++k) powers[k] *= roots[k];
  }
}

}  // namespace
}  // namespace telescope::planted
