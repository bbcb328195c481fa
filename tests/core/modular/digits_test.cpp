// Residues of large integers, and the integers from their residues, on every kernel.
#include "core/modular/digits.hpp"

#include <gtest/gtest.h>

#include "core/modular/decimal_words.hpp"
#include "core/modular/lanes/kernel.hpp"

namespace telescope {
namespace {

/// Powers of two and their neighbours, which strain the carries, and random integers; all below
/// 2^bits in magnitude.
std::vector<Integer> awkward_integers(int bits, Random& random) {
  std::vector<Integer> integers{0};
  for (const int exponent : {0, 47, 48, 62, 63, 64, 95, 96, 143, 191, 192, bits - 1}) {
    for (const int offset : {-1, 0, 1}) {
      if (exponent >= bits) continue;
      integers.push_back(power(Integer(2), exponent) + offset);
      integers.push_back(-integers.back());
    }
  }
  for (const int exponent : {13, 14, 28, bits / 4}) {
    for (const int offset : {-1, 0}) {
      if (4 * exponent > bits) continue;
      integers.push_back(power(Integer(10), exponent) + offset);
      integers.push_back(-integers.back());
    }
  }
  for (int i = 0; i < 5; ++i)
    integers.push_back(power(Integer(-random.between(200, 255)), bits / 8 - i % 2));
  return integers;
}

TEST(DigitTable, GivesResiduesAlsoAfterBeingSent) {
  Random random(1);
  const VectorField field((Modulus(working_prime(3))));
  for (const int bits : {8, 47, 48, 49, 64, 96, 1000}) {
    const std::vector<Integer> integers = awkward_integers(bits, random);
    std::vector<const fmpz*> list{nullptr};
    std::vector<Residue> expected{0};
    for (const Integer& integer : integers) {
      list.push_back(integer.raw());
      expected.push_back(integer.residue(field.modulus().prime()));
    }
    WordWriter writer;
    DigitTable(list).write(writer);
    const Words words = writer.take();
    WordReader reader(words);
    const DigitTable table = DigitTable::read(reader);
    const BalancedVector powers = DigitTable::base_powers(field, table.length());
    EXPECT_EQ(field.residues(table.residues(field, powers)), expected) << bits;
  }
}

void expect_in_decimal_words(const Words& words, const std::vector<Integer>& integers) {
  Random random(3);
  const std::uint64_t prime = random_prime(random);
  DecimalResidues residues(prime);
  WordReader reader(words);
  for (const Integer& integer : integers) {
    const std::uint64_t head = reader.take(1).front();
    const DecimalWords own = reader.take(head / 2);
    const Integer magnitude = head % 2 == 1 ? -integer : integer;
    std::string text(decimal_digit_count(own) + kDigitsPerDecimalWord, ' ');
    text.resize(spell_decimal_words(own, text.data()) - text.data());
    ASSERT_EQ(text, integer.is_zero() ? "" : magnitude.to_string());
    EXPECT_EQ(decimal_digit_count(own), text.size());
    EXPECT_EQ(decimal_bit_count(own), integer.bits());
    EXPECT_EQ(residues.of(own), magnitude.residue(prime));
  }
  EXPECT_TRUE(reader.at_end());
}

void expect_rebuilt(std::size_t prime_count, Random& random) {
  const std::vector<Integer> integers = awkward_integers(50 * prime_count - 3, random);
  const Integer multiplier = power(Integer(3), 50);
  std::vector<std::uint64_t> primes;
  std::vector<Residue> residues;
  while (primes.size() < prime_count) {
    const Modulus modulus(primes.emplace_back(working_prime(primes.size())));
    const Residue inverse = modulus.inverse(multiplier.residue(modulus.prime()));
    for (const Integer& integer : integers)
      residues.push_back(modulus.multiply(integer.residue(modulus.prime()), inverse));
  }
  Words words{integers.size()};
  VectorCrt(primes, multiplier).rebuild(residues, words);
  EXPECT_TRUE(words == to_words(integers)) << kernel_name() << ", " << prime_count << " primes";
  words.clear();
  VectorCrt(primes, multiplier, Radix::kDecimal).rebuild(residues, words);
  expect_in_decimal_words(words, integers);
}

TEST(VectorCrt, RebuildsPlantedIntegers) {
  Random random(2);
  const std::string before = kernel_name();
  for (const std::string& kernel : available_kernels()) {
    select_kernel(kernel);
    for (const std::size_t primes : {1, 2, 3, 4, 7, 8, 24, 25, 100}) expect_rebuilt(primes, random);
  }
  select_kernel(before);
  expect_rebuilt(VectorCrt::kMostPrimesInLanes, random);
  expect_rebuilt(VectorCrt::kMostPrimesInLanes + 1, random);
}

}  // namespace
}  // namespace telescope
