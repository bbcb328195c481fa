// Polynomials modulo a prime and discrete logarithms, on planted answers.
#include "core/modular/euclid.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "core/arithmetic/modular_polynomial.hpp"
#include "core/modular/logarithm.hpp"

namespace telescope {
namespace {

class ModuloAPrime : public testing::Test {
 protected:
  Coefficients monic(int degree) {
    Coefficients result(degree + 1, 1);
    for (int i = 0; i < degree; ++i) result[i] = random_.below(modulus_.prime());
    return result;
  }
  /// By FLINT.
  Coefficients times(const Coefficients& a, const Coefficients& b) const {
    ModularPolynomial product(a, modulus_);
    nmod_poly_mul(product.raw(), product.raw(), ModularPolynomial(b, modulus_).raw());
    return product.coefficients();
  }

  const Modulus modulus_{working_prime(1)};
  const VectorField field_{modulus_};
  Transform transform_{field_};
  Random random_{1};
};

TEST_F(ModuloAPrime, GcdIsThePlantedFactor) {
  for (const int shared : {0, 1, 40}) {
    const Coefficients factor = monic(shared);
    for (const int a : {0, 3, 300})
      for (const int b : {0, 4, 310})
        EXPECT_EQ(monic_gcd(times(monic(a), factor), times(monic(b), factor), modulus_), factor);
    EXPECT_EQ(monic_gcd(times(factor, {5}), {}, modulus_), factor);
    EXPECT_EQ(monic_gcd({}, factor, modulus_), factor);
  }
}

TEST_F(ModuloAPrime, DivisionAndSquarefreePartsFindPlantedPowers) {
  for (const int degree : {1, 30}) {
    const Coefficients once = monic(7);
    const Coefficients thrice = monic(degree);
    Coefficients all = times(times(once, thrice), times(thrice, thrice));
    EXPECT_EQ(squarefree_parts(all, modulus_), (std::vector<Coefficients>{once, {1}, thrice}));
    EXPECT_FALSE(try_divide(all, monic(degree), modulus_));
    EXPECT_EQ(divide_out(all, thrice, modulus_), 3);
    EXPECT_EQ(all, once);
  }
}

TEST_F(ModuloAPrime, RootsAreThePlantedOnes) {
  const std::vector<Residue> planted{0, 5, modulus_.prime() - 2};
  Residue non_square = 2;
  while (modulus_.power(non_square, modulus_.prime() / 2) == 1) ++non_square;
  Coefficients all{modulus_.negate(non_square), 0, 1};
  for (const Residue root : {planted[1], planted[2], planted[0], planted[1]})
    all = times(all, {modulus_.negate(root), 1});
  EXPECT_EQ(ModularPolynomial(all, modulus_).roots(), planted);
  EXPECT_TRUE(ModularPolynomial(Coefficients{3, 0}, modulus_).roots().empty());
}

TEST_F(ModuloAPrime, InverseTimesThePolynomialLeavesOne) {
  for (const int length : {1, 9, 280}) {
    for (const int degree : {0, 5, 400}) {
      const Coefficients below = monic(length);
      const Coefficients a = times(monic(degree), {3});
      const auto inverse = inverse_modulo(field_, field_.balanced(a), field_.balanced(below));
      EXPECT_LT(inverse.value().size(), below.size());
      Coefficients excess = times(a, field_.residues(inverse.value()));
      excess[0] = modulus_.subtract(excess[0], 1);
      trim(excess);
      EXPECT_TRUE(try_divide(excess, below, modulus_));
      EXPECT_FALSE(
          inverse_modulo(field_, field_.balanced(times(a, below)), field_.balanced(below)));
    }
  }
}

TEST_F(ModuloAPrime, InterpolationFindsThePlantedDenominator) {
  for (const int points : {64, 640}) {
    const Coefficients below = monic(points / 2 - 1);
    BalancedVector values(points);
    BalancedVector above(points);
    transform_.evaluate(values, field_.balanced(below));
    transform_.evaluate(above, field_.balanced(monic(points / 2 - 1)));
    field_.invert(values);
    field_.multiply(values.data(), values, above.data());
    Coefficients found = field_.residues(interpolated_denominator(transform_, values));
    make_monic(found, modulus_);
    EXPECT_EQ(found, below);
  }
}

TEST_F(ModuloAPrime, LogarithmIsThePlantedExponent) {
  const DiscreteLogarithm logarithm(transform_);
  const Residue base = transform_.root_of_unity(kWorkingPrimeTwos);
  for (const std::uint32_t exponent : {0, 1, 255, 256, 0x10000, 0x800000, 0xabcdef, 0xffffff})
    EXPECT_EQ(logarithm(modulus_.power(base, exponent)), exponent);
  EXPECT_FALSE(logarithm(0));
  EXPECT_FALSE(logarithm(random_.below(modulus_.prime())));
}

}  // namespace
}  // namespace telescope
