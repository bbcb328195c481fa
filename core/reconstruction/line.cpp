#include "core/reconstruction/line.hpp"

#include <algorithm>
#include <array>

#include "core/errors.hpp"
#include "core/reconstruction/vandermonde.hpp"

namespace telescope::reconstruction {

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
  const Vandermonde tail(transform_, nodes);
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
  const Modulus& modulus = field().modulus();
  RemainderSequence euclid(field(), vanishing_, interpolant(values));
  // Each row has remainder = cofactor * function at the roots of unity. By so much the last two
  // miss that at point 0.
  Residue earlier = field().residue(at_check(vanishing_));
  Residue miss =
      modulus.subtract(field().residue(at_check(euclid.remainder())), field().residue(values[0]));
  while (miss != 0) {
    if (euclid.remainder().empty()) return std::nullopt;
    for (const auto& [keep, take, shift] : euclid.advance()) {
      const Residue moved = modulus.multiply(miss, field().residue(check_powers_[shift]));
      earlier = modulus.add(modulus.multiply(earlier, field().residue(keep)),
                            modulus.multiply(moved, field().residue(take)));
    }
    std::swap(earlier, miss);
  }
  BalancedVector above = euclid.remainder();
  BalancedVector below = euclid.cofactor();
  // A true denominator vanishes at no sample. Euclid's algorithm cancels a wrong value that way.
  if (below.size() > 1 && std::ranges::count(this->values(below), 0) > 0)
    throw Inconsistent("a sample does not lie on the fraction through the others");
  const Balanced unit = field().inverse(below.back());
  field().scale(above.data(), above, unit);
  field().scale(below.data(), below, unit);
  return LineFraction{field().residues(above), field().residues(below)};
}

}  // namespace telescope::reconstruction
