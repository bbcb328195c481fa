// Integers of any size.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "core/arithmetic/flint.hpp"

namespace telescope {

/// An owning wrapper of FLINT's fmpz.
class Integer {
 public:
  Integer() = default;
  Integer(std::int64_t value) { fmpz_set_si(&value_, value); }
  Integer(const Integer& other) { fmpz_set(&value_, &other.value_); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  static Integer copy_of(const fmpz* value);
  /// Reads decimal digits with an optional minus sign; anything else gives no value.
  static std::optional<Integer> parse(const std::string& digits);

  fmpz* raw() { return &value_; }
  const fmpz* raw() const { return &value_; }

  bool is_zero() const { return value_ == 0; }
  int sign() const { return fmpz_sgn(&value_); }
  std::size_t bits() const { return fmpz_bits(&value_); }
  /// The value, if it fits a signed word.
  std::optional<std::int64_t> small() const;
  std::uint64_t residue(std::uint64_t prime) const { return fmpz_fdiv_ui(&value_, prime); }
  std::string to_string() const;

  friend bool operator==(const Integer& a, const Integer& b) {
    return fmpz_equal(a.raw(), b.raw()) != 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return fmpz_cmp(a.raw(), b.raw()) <=> 0;
  }

 private:
  fmpz value_ = 0;
};

Integer operator-(const Integer& a);
Integer operator+(const Integer& a, const Integer& b);
Integer operator-(const Integer& a, const Integer& b);
Integer operator*(const Integer& a, const Integer& b);
/// The quotient, rounded down. `b` is not zero.
Integer floor_quotient(const Integer& a, const Integer& b);
Integer gcd(const Integer& a, const Integer& b);
Integer power(const Integer& base, std::int64_t exponent);

}  // namespace telescope
