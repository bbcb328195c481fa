#include "core/modular/decimal_words.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <ranges>

#include "core/modular/lanes/table.hpp"

namespace telescope {
namespace {

static_assert(std::endian::native == std::endian::little, "eight digits are stored as one word");

/// The eight digits of a number below 10^8, the first in the lowest byte. Each step halves the
/// number of digits in all fields of the word at once.
std::uint64_t eight_digits(std::uint64_t number) {
  const std::uint64_t fours = number / 10000 | (number % 10000) << 32;
  const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x7f'0000007f;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = (twos * 103 >> 10) & 0x000f'000f'000f'000f;
  return tens | (twos - 10 * tens) << 8 | 0x3030'3030'3030'3030;
}

/// Adds `high * 2^48 + low` to the carry, and takes the lowest word off it. The quotient from
/// doubles is off by less than 2^11, so the rest fits a word.
std::uint64_t next_decimal_word(std::int64_t high, std::int64_t low, std::int64_t& carry) {
  constexpr double kBase = kDecimalBase;
  constexpr std::uint64_t kBias = 1 << 16;
  const auto quotient = static_cast<std::int64_t>(static_cast<double>(high) * (0x1p48 / kBase) +
                                                  static_cast<double>(low) * (1 / kBase));
  const std::uint64_t rest = (static_cast<std::uint64_t>(high) << kDigitBits) + low + carry +
                             (kBias - quotient) * kDecimalBase;
  carry = quotient + static_cast<std::int64_t>(rest / kDecimalBase - kBias);
  return rest % kDecimalBase;
}

void negate_decimal_words(std::span<std::uint64_t> words) {
  auto word = std::ranges::find_if(words, std::identity());
  *word = kDecimalBase - *word;
  for (++word; word < words.end(); ++word) *word = kDecimalBase - 1 - *word;
}

}  // namespace

Words decimal_words_of(const Integer& value) {
  if (value.is_zero()) return {};
  const std::string text = value.to_string();
  const char* const start = text.data() + (value.sign() < 0 ? 1 : 0);
  Words words;
  for (const char* end = text.data() + text.size(); end > start;) {
    const char* const first = end - std::min<std::size_t>(kDigitsPerDecimalWord, end - start);
    std::from_chars(first, end, words.emplace_back());
    end = first;
  }
  return words;
}

Integer value_of_decimal_words(DecimalWords words) {
  Integer value;
  for (const auto& word : words | std::views::reverse) {
    fmpz_mul_ui(value.raw(), value.raw(), kDecimalBase);
    fmpz_add_ui(value.raw(), value.raw(), word);
  }
  return value;
}

std::size_t decimal_digit_count(DecimalWords words) {
  if (words.empty()) return 0;
  std::size_t count = kDigitsPerDecimalWord * (words.size() - 1);
  for (std::uint64_t top = words.back(); top > 0; top /= 10) ++count;
  return count;
}

std::size_t decimal_bit_count(DecimalWords words) {
  if (words.size() >= 2) {
    const double top = static_cast<double>(words.back()) +
                       static_cast<double>(words[words.size() - 2]) / kDecimalBase;
    const double logarithm =
        std::log2(top) + static_cast<double>(words.size() - 1) * std::log2(kDecimalBase);
    // Only beside a power of two can the rounding matter.
    if (std::abs(logarithm - std::round(logarithm)) > 1e-12 * logarithm)
      return static_cast<std::size_t>(logarithm) + 1;
  }
  return value_of_decimal_words(words).bits();
}

char* spell_decimal_words(DecimalWords words, char* text) {
  if (words.empty()) return text;
  text = std::to_chars(text, text + kDigitsPerDecimalWord, words.back()).ptr;
  for (auto word = words.rbegin() + 1; word != words.rend(); ++word) {
    const std::uint64_t high = eight_digits(*word / 100'000'000) >> 16;
    const std::uint64_t low = eight_digits(*word % 100'000'000);
    std::memcpy(text, &high, sizeof high);
    std::memcpy(text + kDigitsPerDecimalWord - sizeof low, &low, sizeof low);
    text += kDigitsPerDecimalWord;
  }
  return text;
}

Words exact_decimal_quotient(DecimalWords dividend, std::uint64_t divisor) {
  Words quotient(dividend.size());
  std::uint64_t rest = 0;
  for (std::size_t k = dividend.size(); k-- > 0;) {
    const __uint128_t part = __uint128_t{rest} * kDecimalBase + dividend[k];
    quotient[k] = part / divisor;
    rest = static_cast<std::uint64_t>(part) - quotient[k] * divisor;
  }
  return quotient;
}

void append_from_decimal_sums(const std::int64_t* sums, std::size_t length, std::size_t count,
                              Words& integers) {
  // The carries of a group are independent, so they go through the length together.
  thread_local Words words;
  words.resize(kGroup * length);
  std::int64_t carries[kGroup] = {};
  for (std::size_t k = 0; k < length; ++k, sums += 2 * kGroup)
    for (std::size_t i = 0; i < count; ++i)
      words[i * length + k] = next_decimal_word(sums[i], sums[kGroup + i], carries[i]);
  for (std::size_t i = 0; i < count; ++i) {
    std::span<std::uint64_t> own(&words[i * length], length);
    if (carries[i] < 0) negate_decimal_words(own);
    while (!own.empty() && own.back() == 0) own = own.first(own.size() - 1);
    integers.push_back(2 * own.size() + (carries[i] < 0 ? 1 : 0));
    integers.append_range(own);
  }
}

Residue DecimalResidues::of(DecimalWords words) {
  const Residue base = kDecimalBase % modulus_.prime();
  while (base_powers_.size() < words.size())
    base_powers_.push_back(modulus_.multiply(base_powers_.back(), base));
  // A product is below 2^109, so this many add up within two words.
  constexpr std::size_t kSummed = std::size_t{1} << 18;
  __uint128_t sum = 0;
  for (std::size_t k = 0; k < words.size(); sum %= modulus_.prime())
    for (const std::size_t end = std::min(words.size(), k + kSummed); k < end; ++k)
      sum += __uint128_t{words[k]} * base_powers_[k];
  return sum;
}

}  // namespace telescope
