#include "core/arithmetic/integer.hpp"

#include <cstring>

namespace telescope {
namespace {

Integer combined(void (*operation)(fmpz*, const fmpz*, const fmpz*), const Integer& a,
                 const Integer& b) {
  Integer result;
  operation(result.raw(), a.raw(), b.raw());
  return result;
}

}  // namespace

Integer Integer::copy_of(const fmpz* value) {
  Integer result;
  fmpz_set(result.raw(), value);
  return result;
}

std::optional<Integer> Integer::parse(const std::string& digits) {
  const std::size_t start = digits.starts_with('-') ? 1 : 0;
  if (digits.size() == start || digits.find_first_not_of("0123456789", start) != std::string::npos)
    return std::nullopt;
  Integer result;
  fmpz_set_str(result.raw(), digits.c_str(), 10);
  return result;
}

std::optional<std::int64_t> Integer::small() const {
  if (fmpz_fits_si(&value_) == 0) return std::nullopt;
  return fmpz_get_si(&value_);
}

std::string Integer::to_string() const {
  std::string text(fmpz_sizeinbase(&value_, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, &value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Integer operator-(const Integer& a) { return Integer() - a; }
Integer operator+(const Integer& a, const Integer& b) { return combined(fmpz_add, a, b); }
Integer operator-(const Integer& a, const Integer& b) { return combined(fmpz_sub, a, b); }
Integer operator*(const Integer& a, const Integer& b) { return combined(fmpz_mul, a, b); }
Integer floor_quotient(const Integer& a, const Integer& b) { return combined(fmpz_fdiv_q, a, b); }
Integer gcd(const Integer& a, const Integer& b) { return combined(fmpz_gcd, a, b); }

Integer power(const Integer& base, std::int64_t exponent) {
  Integer result;
  fmpz_pow_ui(result.raw(), base.raw(), exponent);
  return result;
}

}  // namespace telescope
