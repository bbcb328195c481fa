#include "core/modular/euclid.hpp"

#include <utility>

namespace telescope {
namespace {

void add_shifted_multiple(BalancedVector& a, const BalancedVector& b,
                          const RemainderSequence::Cancellation& step, const VectorField& field) {
  if (step.keep != 1 && !a.empty()) field.scale(a.data(), a, step.keep);
  if (b.empty()) return;
  if (a.size() < b.size() + step.shift) a.resize(b.size() + step.shift, 0);
  field.add_scaled(&a[step.shift], {&a[step.shift], b.size()}, b.data(), step.take);
  trim(a);
}

}  // namespace

RemainderSequence::RemainderSequence(const VectorField& field, BalancedVector a, BalancedVector b,
                                     bool cofactors)
    : field_(&field),
      earlier_{std::move(a), {}},
      later_{std::move(b), BalancedVector(cofactors ? 1 : 0, 1)} {
  trim(earlier_.remainder);
  trim(later_.remainder);
}

std::span<const RemainderSequence::Cancellation> RemainderSequence::advance() {
  // Short rows are cheaper to scale than a number is to invert, unless the quotient is long.
  constexpr std::size_t kLongRow = 256;
  const std::size_t length = later_.remainder.size();
  const bool inverts =
      earlier_.remainder.size() > length + 2 || length + later_.cofactor.size() > kLongRow;
  const Balanced keep = inverts ? 1 : later_.remainder.back();
  const Balanced inverse = inverts ? field_->inverse(later_.remainder.back()) : 1;
  steps_.clear();
  while (earlier_.remainder.size() >= length) {
    const Balanced top = earlier_.remainder.back();
    steps_.push_back({keep, inverts ? -field_->product(top, inverse) : -top,
                      earlier_.remainder.size() - length});
    add_shifted_multiple(earlier_.remainder, later_.remainder, steps_.back(), *field_);
    add_shifted_multiple(earlier_.cofactor, later_.cofactor, steps_.back(), *field_);
  }
  std::swap(earlier_, later_);
  return steps_;
}

Coefficients monic_gcd(const Coefficients& a, const Coefficients& b, const Modulus& modulus) {
  const VectorField field(modulus);
  RemainderSequence euclid(field, field.balanced(a), field.balanced(b), false);
  while (euclid.remainder().size() > 1) euclid.advance();
  if (!euclid.remainder().empty()) return {1};
  Coefficients result = field.residues(euclid.previous_remainder());
  make_monic(result, modulus);
  return result;
}

std::vector<Coefficients> squarefree_parts(const Coefficients& a, const Modulus& modulus) {
  if (degree(a) < 1) return {};
  Coefficients derivative(a.size() - 1);
  for (std::size_t i = 1; i < a.size(); ++i) derivative[i - 1] = modulus.multiply(a[i], i);
  Coefficients repeated = monic_gcd(a, derivative, modulus);
  Coefficients radical = a;
  make_monic(radical, modulus);
  try_divide(radical, repeated, modulus);
  std::vector<Coefficients> parts;
  while (degree(radical) > 0) {
    Coefficients later = monic_gcd(repeated, radical, modulus);
    try_divide(radical, later, modulus);
    try_divide(repeated, later, modulus);
    parts.push_back(std::exchange(radical, std::move(later)));
  }
  return parts;
}

BalancedVector interpolated_denominator(Transform& transform, BalancedVector values) {
  const std::size_t count = values.size();
  transform.interpolate(values);
  RemainderSequence euclid(transform.field(), transform.vanishing(count), std::move(values));
  while (euclid.remainder().size() > count / 2) euclid.advance();
  return euclid.cofactor();
}

std::optional<BalancedVector> inverse_modulo(const VectorField& field, VectorField::In polynomial,
                                             const BalancedVector& modulus) {
  RemainderSequence euclid(field, modulus, {polynomial.begin(), polynomial.end()});
  while (euclid.remainder().size() > 1) euclid.advance();
  if (euclid.remainder().empty()) return std::nullopt;
  BalancedVector inverse = euclid.cofactor();
  field.scale(inverse.data(), inverse, field.inverse(euclid.remainder()[0]));
  return inverse;
}

}  // namespace telescope
