#include "core/reconstruction/line.hpp"

#include <algorithm>
#include <array>

#include "core/errors.hpp"
#include "core/reconstruction/vandermonde.hpp"

namespace telescope::reconstruction {
namespace {

/// A row of Euclid's algorithm: remainder = cofactor * function at the roots of unity.
struct EuclidRow {
  BalancedVector remainder;
  BalancedVector cofactor;
  /// By how much that equation fails at point 0.
  Residue miss;
};

/// Cancels the leading term of `row` by `pivot`, without a division.
void cancel_leading_term(EuclidRow& row, const EuclidRow& pivot, VectorField::In check_powers,
                         const VectorField& field) {
  const std::size_t shift = row.remainder.size() - pivot.remainder.size();
  const Balanced keep = pivot.remainder.back();
  const Balanced take = -row.remainder.back();
  combine_shifted(row.remainder, keep, pivot.remainder, take, shift, field);
  combine_shifted(row.cofactor, keep, pivot.cofactor, take, shift, field);
  const Modulus& modulus = field.modulus();
  const Residue moved = modulus.multiply(pivot.miss, field.residue(check_powers[shift]));
  row.miss = modulus.add(modulus.multiply(row.miss, field.residue(keep)),
                         modulus.multiply(moved, field.residue(take)));
}

}  // namespace

std::size_t line_points_for(std::size_t degrees) {
  // Programs run in multiples of 8 points.
  return (degrees + 2 + 7) / 8 * 8;
}

std::size_t more_line_points(std::size_t points) { return (points + points / 3) / 32 * 32 + 32; }

LineInterpolator::LineInterpolator(const PointSet& line)
    : transform_(VectorField(Modulus(line.prime))),
      head_((line.size() - 1) / kLeastTransform * kLeastTransform),
      tail_(line.size() - 1 - head_),
      head_vanishing_(transform_.vanishing(head_)),
      check_powers_(field().powers(field().balanced(line.check_parameter()), line.size())) {
  BalancedVector nodes(tail_);
  for (std::size_t k = 0; k < tail_; ++k) nodes[k] = transform_.point(head_ + k);
  const Vandermonde tail(field(), nodes);
  tail_basis_ = tail.lagrange_basis();
  vanishing_.assign(line.size(), 0);
  for (std::size_t i = 0; i <= head_; i += kLeastTransform)
    field().add_scaled(&vanishing_[i], {&vanishing_[i], tail_ + 1}, tail.vanishing().data(),
                       head_vanishing_[i]);
  if (head_ == 0) return;
  // The head's polynomial has only powers of t^kLeastTransform, so it is constant on the tail.
  std::array<Balanced, kLeastTransform> constant{};
  transform_.evaluate(constant, head_vanishing_, head_);
  field().scale(tail_basis_.data(), tail_basis_, field().inverse(constant[0]));
}

Balanced LineInterpolator::at_check(VectorField::In polynomial) const {
  if (polynomial.size() <= check_powers_.size())
    return field().dot(polynomial, check_powers_.data());
  return field().dot(polynomial, field().powers(check_powers_[1], polynomial.size()).data());
}

BalancedVector LineInterpolator::values(VectorField::In polynomial) {
  BalancedVector result(1 + head_ + kLeastTransform);
  result[0] = at_check(polynomial);
  transform_.evaluate(std::span(result).subspan(1), polynomial);
  result.resize(1 + head_ + tail_);
  return result;
}

BalancedVector LineInterpolator::interpolant(VectorField::In values) {
  BalancedVector result(head_ + tail_, 0);
  const std::span<Balanced> head = std::span(result).first(head_);
  std::array<Balanced, kLeastTransform> reached{};
  if (head_ > 0) {
    std::copy_n(values.begin() + 1, head_, head.begin());
    transform_.interpolate(head);
    transform_.evaluate(reached, head, head_);
  }
  // Newton's step: add the multiple of the head's vanishing polynomial that fits the tail.
  std::array<Balanced, kLeastTransform> multiple{};
  field().add_scaled(reached.data(), values.subspan(1 + head_, tail_), reached.data(), -1);
  field().combine({multiple.data(), tail_}, {tail_basis_.data(), tail_}, {reached.data(), tail_});
  for (std::size_t i = 0; i <= head_ && tail_ > 0; i += kLeastTransform)
    if (head_vanishing_[i] != 0)
      field().add_scaled(&result[i], {&result[i], tail_}, multiple.data(), head_vanishing_[i]);
  trim(result);
  return result;
}

std::optional<BalancedVector> LineInterpolator::polynomial(VectorField::In values) {
  BalancedVector result = interpolant(values);
  if (field().residue(at_check(result)) != field().residue(values[0])) return std::nullopt;
  return result;
}

std::optional<LineFraction> LineInterpolator::fraction(VectorField::In values) {
  EuclidRow previous{vanishing_, {}, field().residue(at_check(vanishing_))};
  EuclidRow row{interpolant(values), {1}, 0};
  row.miss = field().modulus().subtract(field().residue(at_check(row.remainder)),
                                        field().residue(values[0]));
  while (row.miss != 0) {
    if (row.remainder.empty()) return std::nullopt;
    while (previous.remainder.size() >= row.remainder.size())
      cancel_leading_term(previous, row, check_powers_, field());
    std::swap(previous, row);
  }
  // A true denominator vanishes at no sample. Euclid's algorithm cancels a wrong value that way.
  if (row.cofactor.size() > 1 && std::ranges::count(this->values(row.cofactor), 0) > 0)
    throw Inconsistent("a sample does not lie on the fraction through the others");
  const Balanced unit = field().inverse(row.cofactor.back());
  field().scale(row.remainder.data(), row.remainder, unit);
  field().scale(row.cofactor.data(), row.cofactor, unit);
  return LineFraction{field().residues(row.remainder), field().residues(row.cofactor)};
}

}  // namespace telescope::reconstruction
