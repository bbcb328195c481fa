#include "core/arithmetic/words.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {
namespace {

void require_well_formed(bool condition) {
  if (!condition) throw Inconsistent("a stored or received value is malformed");
}

}  // namespace

void WordWriter::write_integer(const fmpz* value) {
  const std::size_t limbs = fmpz_size(value);
  write(2 * limbs + (fmpz_sgn(value) < 0 ? 1 : 0));
  if (limbs == 0) return;
  Integer magnitude;
  fmpz_abs(magnitude.raw(), value);
  words_.resize(words_.size() + limbs);
  fmpz_get_ui_array(reinterpret_cast<ulong*>(&words_[words_.size() - limbs]), limbs,
                    magnitude.raw());
}

void WordWriter::write(const Polynomial& value) {
  write(value.variables());
  write(value.terms());
  for (std::size_t term = 0; term < value.terms(); ++term) {
    const Exponents exponents = value.exponents(term);
    for (std::size_t i = 0; i < exponents.size(); ++i) {
      if (i % 2 == 0) words_.push_back(0);
      words_.back() |= static_cast<std::uint64_t>(exponents[i]) << (i % 2 * 32);
    }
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
  std::vector<std::pair<Integer, Exponents>> terms(length());
  for (auto& [coefficient, exponents] : terms) {
    const auto packed = take((variables + 1) / 2);
    exponents.resize(variables);
    for (std::size_t i = 0; i < variables; ++i)
      exponents[i] = static_cast<std::int32_t>(packed[i / 2] >> (i % 2 * 32));
    require_well_formed(std::ranges::all_of(exponents, [](int e) { return e >= 0; }));
    read(coefficient);
  }
  value = Polynomial::from_terms(variables, std::move(terms));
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
