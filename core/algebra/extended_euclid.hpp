// The extended Euclidean algorithm, for polynomials in one variable over any field.
#pragma once

#include <optional>
#include <utility>

namespace telescope {

template <class Value>
struct Division {
  Value quotient;
  Value remainder;
};

/// Of lower degree than the modulus. None if the two share a factor.
template <class Value>
std::optional<Value> inverse_modulo(const Value& a, const Value& modulus) {
  // For both pairs, `remainder = cofactor * a` modulo the modulus.
  const Value one = power(modulus, 0);
  Value remainder = a.degree() < modulus.degree() ? a : divide(a, modulus).remainder;
  Value cofactor = one;
  Value previous = modulus;
  Value previous_cofactor;
  while (remainder.degree() > 0) {
    auto division = divide(std::move(previous), remainder);
    previous_cofactor.subtract_product(division.quotient, cofactor);
    previous = std::exchange(remainder, std::move(division.remainder));
    std::swap(previous_cofactor, cofactor);
  }
  if (remainder.is_zero()) return std::nullopt;
  return divide(one, remainder).quotient * cofactor;
}

}  // namespace telescope
