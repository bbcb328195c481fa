// Integers in base 10^14. Rebuilt in that base, they can be printed without a division of long
// numbers, which would cost more than rebuilding them.
#pragma once

#include <span>

#include "core/arithmetic/modulus.hpp"
#include "core/arithmetic/words.hpp"

namespace telescope {

/// The largest power of ten that the kernels take as a digit.
constexpr std::uint64_t kDecimalBase = 100'000'000'000'000;
constexpr std::size_t kDigitsPerDecimalWord = 14;

/// An absolute value, lowest word first and without leading zeros. Zero has no words.
using DecimalWords = std::span<const std::uint64_t>;

Words decimal_words_of(const Integer& value);
Integer value_of_decimal_words(DecimalWords words);

/// Both are 0 for zero.
std::size_t decimal_digit_count(DecimalWords words);
std::size_t decimal_bit_count(DecimalWords words);

/// Writes the digits, and returns their end. It may spoil the 8 bytes after that.
char* spell_decimal_words(DecimalWords words, char* text);

/// The quotient of an exact division, with as many words as the dividend.
Words exact_decimal_quotient(DecimalWords dividend, std::uint64_t divisor);

/// Appends `count` integers of one group from their digit sums, as the kernel leaves them: for each
/// twice the number of its words, plus one if negative, and then the words. The last two of the
/// `length` are zero.
void append_from_decimal_sums(const std::int64_t* sums, std::size_t length, std::size_t count,
                              Words& integers);

/// Residues of such integers modulo one prime below 2^62.
class DecimalResidues {
 public:
  explicit DecimalResidues(std::uint64_t prime) : modulus_(prime) {}
  Residue of(DecimalWords words);

 private:
  Modulus modulus_;
  std::vector<Residue> base_powers_{1};
};

}  // namespace telescope
