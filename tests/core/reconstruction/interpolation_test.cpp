#include <gtest/gtest.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/reconstruction/grid.hpp"
#include "core/reconstruction/line.hpp"

namespace telescope::reconstruction {
namespace {

Coefficients random_monic(int degree, const Modulus& modulus, Random& random) {
  Coefficients result(degree + 1, 1);
  for (int i = 0; i < degree; ++i) result[i] = random.below(modulus.prime());
  return result;
}

class LineInterpolation : public testing::Test {
 protected:
  /// Interpolates a planted fraction, whose values come from Horner's rule.
  std::optional<LineFraction> rebuilt(const LineFraction& planted, std::size_t points,
                                      std::optional<std::size_t> spoilt = {}) const {
    const PointSet line{Pattern::kLine, modulus_.prime(), {0}, {1}, {0, points}};
    std::vector<Residue> values = line.coordinates();
    for (Residue& t : values)
      t = modulus_.multiply(value_at(planted.numerator, t, modulus_),
                            modulus_.inverse(value_at(planted.denominator, t, modulus_)));
    if (spoilt) values[*spoilt] = 5;
    LineInterpolator interpolator(line);
    return interpolator.fraction(interpolator.field().balanced(values));
  }

  LineFraction random_fraction(int above, int below) {
    return {random_monic(above, modulus_, random_), random_monic(below, modulus_, random_)};
  }

  const Modulus modulus_{working_prime(3)};
  Random random_{1};
};

TEST_F(LineInterpolation, NeedsExactlyTwoPointsMoreThanTheDegrees) {
  for (const int degrees : {1, 7, 62, 63, 64, 127, 200, 449}) {
    for (const int below : {0, degrees / 3, degrees}) {
      const LineFraction planted = random_fraction(degrees - below, below);
      EXPECT_EQ(to_words(rebuilt(planted, degrees + 2).value()), to_words(planted));
      EXPECT_FALSE(rebuilt(planted, degrees + 1));
    }
  }
}

TEST_F(LineInterpolation, NoticesAWrongValue) {
  const LineFraction planted = random_fraction(20, 20);
  EXPECT_FALSE(rebuilt(planted, 96, 0));
  EXPECT_THROW(rebuilt(planted, 96, 70), Inconsistent);
}

TEST(DegreeBounds, ListTheMonomialsWithinThemInGradedOrder) {
  const DegreeBounds bounds{{4, 2, 5}, 7, {{0b101, 6}}};
  std::vector<Exponents> expected;
  for (int a = 0; a <= 4; ++a)
    for (int b = 0; b <= 2; ++b)
      for (int c = 0; c <= 5; ++c)
        if (a + b + c <= 7 && a + c <= 6) expected.push_back({a, b, c});
  std::ranges::sort(expected, graded_less);

  std::vector<Exponents> listed;
  for (const Words& layer : bounds.layers())
    for (const std::uint64_t number : layer)
      GradedCode(bounds.degrees).decode(number, listed.emplace_back(3));
  EXPECT_EQ(listed, expected);
  EXPECT_EQ(bounds.count(1000), expected.size());
  EXPECT_GT(bounds.count(10), 10);
}

}  // namespace
}  // namespace telescope::reconstruction
