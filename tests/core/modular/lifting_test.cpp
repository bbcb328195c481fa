// From residues to rational numbers, on planted ones.
#include "core/modular/lifting.hpp"

#include <gtest/gtest.h>

#include "core/modular/common_denominator.hpp"
#include "core/modular/rational_reconstruction.hpp"
#include "tests/support/planted_fractions.hpp"

namespace telescope {
namespace {

/// Lifts the planted numbers from so many working primes.
std::optional<RationalNumbers> lifted_from(const RationalNumbers& planted, std::size_t count,
                                           int margin) {
  Words primes;
  std::vector<Words> images(count);
  for (Words& image : images) {
    const Modulus modulus(primes.emplace_back(working_prime(primes.size())));
    const Residue unit = modulus.inverse(planted.denominator.residue(modulus.prime()));
    for (const Integer& value : planted.numerators)
      image.push_back(modulus.multiply(value.residue(modulus.prime()), unit));
  }
  const std::vector<std::span<const Residue>> rows(images.begin(), images.end());
  return Lifter(primes).lift(rows, 1, margin);
}

TEST(RationalReconstruction, RecoversPlantedFractionsWithinTheBoundsOnly) {
  Random random(1);
  for (const int bits : {10, 28, 60, 500, 9000}) {
    const Integer modulus = power(Integer(working_prime(0)), (2 * bits + 30) / 49 + 1);
    const Integer above = planted_integer(bits, random) * 2 + 1;
    const Integer below = power(Integer(2), bits);
    Integer residue;
    fmpz_invmod(residue.raw(), below.raw(), modulus.raw());
    residue = residue * above;
    const auto found = rational_reconstruction(residue, modulus, below * 4, below).value();
    EXPECT_TRUE(found.numerator == above && found.denominator == below) << bits;
    EXPECT_FALSE(rational_reconstruction(residue, modulus, below * 4, below - 1));
    fmpz_smod(residue.raw(), residue.raw(), modulus.raw());
    EXPECT_TRUE(maximal_quotient_denominator(residue, modulus, 20) == below) << bits;
    EXPECT_FALSE(maximal_quotient_denominator(residue, modulus, modulus.bits() - bits));
  }
}

TEST(Lifter, TakesNoPowerOfOneHalfForAnInteger) {
  for (std::size_t primes = 4; primes < 12; ++primes) {
    for (const int exponent : {7, 8, 15, 23, 24, 40, 47, 48, 70, 72}) {
      const RationalNumbers planted{{1, -1}, power(Integer(2), exponent)};
      const RationalNumbers found = lifted_from(planted, primes, kCheckedLiftMargin).value();
      EXPECT_TRUE(found.denominator == planted.denominator) << primes << ' ' << exponent;
      EXPECT_TRUE(found.numerators == planted.numerators);
    }
  }
}

TEST(Lifter, FindsALargeCommonDenominatorFromFewerPrimesThanOneEntryNeeds) {
  Random random(2);
  const auto large = [&] { return power(Integer(random.between(1 << 19, 1 << 20)), 25) + 1; };
  RationalNumbers planted{{}, large()};
  for (int i = 0; i < 9; ++i) planted.numerators.push_back(i % 2 == 0 ? large() : -large());
  planted.cancel();
  // The integers have up to 500 bits, so that one entry alone needs 20 primes.
  EXPECT_FALSE(lifted_from(planted, 10, kTrustedLiftMargin));
  const RationalNumbers found = lifted_from(planted, 14, kTrustedLiftMargin).value();
  EXPECT_TRUE(found.denominator == planted.denominator);
  EXPECT_TRUE(found.numerators == planted.numerators);
}

/// Feeds primes until the denominator of `integers[i] / integers[0]` shows, and counts them.
std::size_t primes_until_denominator(const std::vector<Integer>& integers, std::size_t in_lattice) {
  const auto residues_at = [&](std::uint64_t prime) {
    const Modulus modulus(prime);
    std::vector<Residue> residues;
    for (std::size_t i = 1; i < integers.size(); ++i)
      residues.push_back(modulus.multiply(integers[i].residue(prime),
                                          modulus.inverse(integers[0].residue(prime))));
    return residues;
  };
  CommonDenominator search(in_lattice);
  for (std::size_t primes = 1; primes < 500; ++primes) {
    search.add({working_prime(primes), residues_at(working_prime(primes))});
    const auto cleared = search.find({working_prime(0), residues_at(working_prime(0))});
    if (!cleared) continue;
    EXPECT_EQ(cleared->denominator, integers[0]);
    for (const Integer& integer : integers) EXPECT_GE(cleared->bits, integer.bits());
    return primes;
  }
  return SIZE_MAX;
}

TEST(CommonDenominator, NeedsLittleMoreThanTheLargestInteger) {
  Random random(4);
  std::vector<Integer> integers(17);
  for (Integer& integer : integers) integer = planted_integer(2999, random);
  fmpz_abs(integers[0].raw(), integers[0].raw());
  EXPECT_LE(primes_until_denominator(integers, 1), 122U);
  EXPECT_LE(primes_until_denominator(integers, 8), 69U);
  // The numbers in the lattice miss a factor of the denominator.
  for (int i = 0; i < 10; ++i) integers[i] = integers[i] * 360;
  EXPECT_LE(primes_until_denominator(integers, 8), 69U);
}

TEST(CommonDenominator, CopesWithRelatedNumbers) {
  const Integer large = power(Integer(7), 1000);
  EXPECT_LE(primes_until_denominator({1, 0, 0, 0, 0}, 3), 1U);
  EXPECT_LE(primes_until_denominator({large, 1, 2, -3, 0}, 3), 120U);
  EXPECT_LE(primes_until_denominator({3, large, large, -large, 5}, 3), 120U);
  EXPECT_LE(primes_until_denominator({large + 1, 0, large, 2 * large + 1, 5}, 3), 120U);
}

}  // namespace
}  // namespace telescope
