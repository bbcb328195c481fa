#include "core/arithmetic/words.hpp"

#include <algorithm>
#include <array>

#include "core/errors.hpp"

namespace telescope {
namespace {

void require_well_formed(bool condition) {
  if (!condition) throw Inconsistent("a stored or received value is malformed");
}

}  // namespace

void WordWriter::write_integer(const fmpz* value) {
  if (!COEFF_IS_MPZ(*value)) {
    write(*value == 0 ? 0 : *value < 0 ? 3 : 2);
    if (*value != 0) write(std::abs(*value));
    return;
  }
  const mpz_srcptr large = COEFF_TO_PTR(*value);
  write(2 * mpz_size(large) + (mpz_sgn(large) < 0 ? 1 : 0));
  words_.insert(words_.end(), mpz_limbs_read(large), mpz_limbs_read(large) + mpz_size(large));
}

void WordWriter::write(const Polynomial& value) {
  write(value.variables());
  write(value.terms());
  std::array<ulong, Polynomial::kMostVariables + 1> exponents{};
  for (std::size_t term = 0; term < value.terms(); ++term) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), value.raw(), term, value.context());
    for (int i = 0; i < value.variables(); i += 2) write(exponents[i] | exponents[i + 1] << 32);
    write_integer(value.raw()->coeffs + term);
  }
}

void WordWriter::write(const Fraction& value) {
  write(value.numerator());
  write(value.denominator());
}

void WordWriter::write(const std::string& value) {
  write(value.size());
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (i % 8 == 0) words_.push_back(0);
    words_.back() |= std::uint64_t{static_cast<unsigned char>(value[i])} << (i % 8 * 8);
  }
}

std::span<const std::uint64_t> WordReader::take(std::size_t count) {
  require_well_formed(count <= rest_.size());
  const auto taken = rest_.first(count);
  rest_ = rest_.subspan(count);
  return taken;
}

std::size_t WordReader::length() {
  const std::uint64_t count = take(1).front();
  require_well_formed(count <= rest_.size());
  return count;
}

void WordReader::read(Integer& value) {
  const std::uint64_t head = take(1).front();
  const auto limbs = take(head / 2);
  value = 0;
  if (limbs.empty()) return;
  fmpz_set_ui_array(value.raw(), reinterpret_cast<const ulong*>(limbs.data()), limbs.size());
  if (head % 2 == 1) fmpz_neg(value.raw(), value.raw());
}

void WordReader::read(Polynomial& value) {
  const std::uint64_t variables = take(1).front();
  require_well_formed(variables <= Polynomial::kMostVariables);
  const std::size_t terms = length();
  value = Polynomial(variables);
  fmpz_mpoly_fit_length(value.raw(), terms, value.context());
  std::array<ulong, Polynomial::kMostVariables> exponents{};
  Integer coefficient;
  for (std::size_t term = 0; term < terms; ++term) {
    const auto packed = take((variables + 1) / 2);
    for (std::size_t i = 0; i < variables; ++i) {
      exponents[i] = static_cast<std::uint32_t>(packed[i / 2] >> (i % 2 * 32));
      require_well_formed(exponents[i] <= INT32_MAX);
    }
    read(coefficient);
    fmpz_mpoly_push_term_ui_ui(value.raw(), 1, exponents.data(), value.context());
    fmpz_swap(value.raw()->coeffs + term, coefficient.raw());
  }
  if (fmpz_mpoly_is_canonical(value.raw(), value.context()) != 0) return;
  fmpz_mpoly_sort_terms(value.raw(), value.context());
  fmpz_mpoly_combine_like_terms(value.raw(), value.context());
}

void WordReader::read(Fraction& value) {
  Polynomial numerator;
  Polynomial denominator;
  read(numerator);
  read(denominator);
  require_well_formed(!denominator.is_zero() && numerator.variables() == denominator.variables());
  value = Fraction::from_coprime(std::move(numerator), std::move(denominator));
}

void WordReader::read(std::string& value) {
  const std::uint64_t size = take(1).front();
  const auto packed = take(size / 8 + (size % 8 == 0 ? 0 : 1));
  value.resize(size);
  for (std::size_t i = 0; i < size; ++i) value[i] = static_cast<char>(packed[i / 8] >> (i % 8 * 8));
}

}  // namespace telescope
