#include "core/relation/euclid.hpp"

namespace telescope {
namespace {

/// `remainder = cofactor * polynomial`, modulo the modulus.
struct RemainderRow {
  BalancedVector remainder;
  BalancedVector cofactor;
};

void divide_remainder_row(const VectorField& field, RemainderRow& row,
                          const RemainderRow& divisor) {
  const std::size_t length = divisor.remainder.size();
  const std::size_t cofactor_length = divisor.cofactor.size();
  if (row.remainder.size() < length) return;
  const Balanced minus_inverse = -field.inverse(divisor.remainder.back());
  if (cofactor_length > 0) row.cofactor.resize(cofactor_length + row.remainder.size() - length, 0);
  while (row.remainder.size() >= length) {
    const std::size_t offset = row.remainder.size() - length;
    const Balanced term = field.product(row.remainder.back(), minus_inverse);
    Balanced* remainder = &row.remainder[offset];
    field.add_scaled(remainder, {remainder, length}, divisor.remainder.data(), term);
    trim_polynomial(row.remainder);
    if (cofactor_length == 0) continue;
    Balanced* cofactor = &row.cofactor[offset];
    field.add_scaled(cofactor, {cofactor, cofactor_length}, divisor.cofactor.data(), term);
  }
}

/// The first row after the modulus whose remainder has at most this length.
RemainderRow first_short_remainder(const VectorField& field, BalancedVector polynomial,
                                   BalancedVector modulus, std::size_t length) {
  trim_polynomial(polynomial);
  RemainderRow previous{std::move(modulus), {}};
  RemainderRow current{std::move(polynomial), {1}};
  divide_remainder_row(field, current, previous);
  while (current.remainder.size() > length) {
    divide_remainder_row(field, previous, current);
    std::swap(previous, current);
  }
  return current;
}

}  // namespace

BalancedVector interpolated_denominator(Transform& transform, BalancedVector values) {
  const std::size_t count = values.size();
  transform.interpolate(values);
  return first_short_remainder(transform.field(), std::move(values), transform.vanishing(count),
                               count / 2)
      .cofactor;
}

std::optional<BalancedVector> inverse_modulo(const VectorField& field, VectorField::In polynomial,
                                             const BalancedVector& modulus) {
  auto [remainder, cofactor] =
      first_short_remainder(field, {polynomial.begin(), polynomial.end()}, modulus, 1);
  if (remainder.empty()) return std::nullopt;
  field.scale(cofactor.data(), cofactor, field.inverse(remainder[0]));
  return std::move(cofactor);
}

}  // namespace telescope
