#include <gtest/gtest.h>

#include <map>

#include "core/arithmetic/modulus.hpp"
#include "core/arithmetic/words.hpp"
#include "core/errors.hpp"

namespace telescope {
namespace {

class Fractions : public testing::Test {
 protected:
  std::string text(const Fraction& fraction) const { return fraction.to_string(names); }

  const std::vector<std::string> names{"x", "t"};
  const Fraction x = Polynomial::variable(2, 0);
  const Fraction t = Polynomial::variable(2, 1);
  const Fraction two{2, 2};
};

TEST_F(Fractions, StayInLowestTerms) {
  EXPECT_EQ(text((x * x - t * t) / (two * t - two * x)), "(-x - t)/2");
  EXPECT_EQ(text(x / (x - t) + t / (t - x)), "1");
  EXPECT_EQ(text(power(x + t, -2).derivative(1)), "-2/(x^3 + 3*x^2*t + 3*x*t^2 + t^3)");
  EXPECT_EQ(text((x / (t * t)).shifted(1, -1)), "x/(t^2 - 2*t + 1)");
  EXPECT_THROW(x / (t - t), std::domain_error);
}

TEST_F(Fractions, FactorWithPositiveLeadingTerms) {
  const Factorization found = factor((two * (t - x) * power(x * t + two, 3)).numerator());
  EXPECT_EQ(found.content, -2);
  std::map<std::string, int> powers;
  for (const auto& [base, exponent] : found.powers) powers[text(base)] = exponent;
  EXPECT_EQ(powers, (std::map<std::string, int>{{"x - t", 1}, {"x*t + 2", 3}}));
}

TEST_F(Fractions, SurviveTheWayThroughWordsUnlessCutShort) {
  const FractionVector values{power(two, 200) * x / (t - power(two, 70)), Fraction(2)};
  Words words = to_words(values);
  EXPECT_TRUE(from_words<FractionVector>(words) == values);
  words.pop_back();
  EXPECT_THROW(from_words<FractionVector>(words), Inconsistent);
}

// Stores name primes by their place in this list, so it must never change.
TEST(WorkingPrimes, AreTheLargestOfTheirForm) {
  std::uint64_t above = (std::uint64_t{1} << 50) + 1;
  for (std::size_t index = 0; index < 20; ++index) {
    const std::uint64_t prime = working_prime(index);
    EXPECT_EQ(n_is_probabprime_BPSW(prime), 1);
    for (above -= 1 << 24; above > prime; above -= 1 << 24)
      EXPECT_EQ(n_is_probabprime_BPSW(above), 0);
    EXPECT_EQ(above, prime);
  }
}

// At t = 0 the first factor splits into 19, and no product of them lifts.
TEST(Factor, GivesTheSameWithGuesses) {
  const Polynomial x = Polynomial::variable(2, 0);
  const Polynomial y = Polynomial::variable(2, 1);
  const Polynomial product = power(x - y, 3) * (x * x + y) * y * -6;
  const Factorization found = factor(product, std::vector{x * x + y, x + y, x - y});
  EXPECT_EQ(found.content, Integer(-6));
  EXPECT_EQ(found.powers, factor(product).powers);
}

TEST(Factor, FindsPlantedFactorsThatSplitFurtherAtTheOrigin) {
  const Polynomial t = Polynomial::variable(2, 0);
  const Polynomial n = Polynomial::variable(2, 1);
  Polynomial first(2, 1);
  for (int k = 1; k < 20; ++k) first = first * (n + Polynomial(2, k));
  first = first + power(t, 16) * n + power(t, 4);
  const Polynomial second = power(t, 9) * n - power(n, 3) + t + Polynomial(2, 2);
  const Factorization found = factor(first * second * power(t + n, 2) * Integer(-6));
  EXPECT_EQ(found.content, -6);
  const std::map<Polynomial, int> planted{{first, 1}, {second, 1}, {t + n, 2}};
  EXPECT_TRUE((std::map<Polynomial, int>(found.powers.begin(), found.powers.end())) == planted);
}

}  // namespace
}  // namespace telescope
