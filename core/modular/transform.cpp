#include "core/modular/transform.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace telescope {

bool suits_transforms(std::uint64_t number) {
  return number % Transform::kMostPoints == 1 && number >> 50 == 0 && n_is_prime(number) != 0;
}

Transform::Transform(const VectorField& field) : field_(field), roots_(kWorkingPrimeTwos + 1) {
  const Modulus& modulus = field.modulus();
  if (modulus.prime() % kMostPoints != 1)
    throw std::logic_error("a prime does not suit transforms");
  for (Residue base = 3; roots_[1] != modulus.prime() - 1; ++base) {
    roots_.back() = modulus.power(base, modulus.prime() / kMostPoints);
    for (std::size_t k = kWorkingPrimeTwos; k > 0; --k)
      roots_[k - 1] = modulus.multiply(roots_[k], roots_[k]);
  }
}

void Transform::reach(std::size_t points) {
  if (points > kMostPoints) throw std::length_error("a polynomial has a degree above 2^24");
  for (std::size_t known = twiddles_.size(); 2 * known < points; known *= 2) {
    const Balanced root = field_.balanced(roots_[std::countr_zero(known) + 2]);
    twiddles_.resize(2 * known);
    inverse_twiddles_.resize(2 * known);
    field_.scale(&twiddles_[known], {twiddles_.data(), known}, root);
    field_.scale(&inverse_twiddles_[known], {inverse_twiddles_.data(), known},
                 field_.inverse(root));
  }
}

Balanced Transform::point(std::size_t index) {
  reach(index + 1);
  return index % 2 == 0 ? twiddles_[index / 2] : -twiddles_[index / 2];
}

std::size_t Transform::size_for(std::size_t length) {
  return std::bit_ceil(std::max(length, kLeastTransform));
}

std::size_t Transform::count_for(std::size_t length) {
  const std::size_t step = std::max(size_for(length) / 32, kLeastTransform);
  return std::max((length + step - 1) / step * step, kLeastTransform);
}

void Transform::forward(std::span<Balanced> data, std::size_t block) {
  reach((block + 1) * data.size());
  field_.kernels().forward(field_.lane_prime(), data.data(), data.size(), block, twiddles_.data());
}

void Transform::backward(std::span<Balanced> data, std::size_t block) {
  reach((block + 1) * data.size());
  // The size divides p - 1, so its inverse is -(p - 1) / size.
  const auto scale =
      -static_cast<Balanced>(field_.modulus().prime() >> std::countr_zero(data.size()));
  field_.kernels().backward(field_.lane_prime(), data.data(), data.size(), block,
                            inverse_twiddles_.data(), scale);
}

void Transform::fold_into(std::span<Balanced> block, In polynomial, Balanced root) const {
  const std::size_t size = block.size();
  const std::size_t full_rows = (polynomial.size() - 1) / size;
  const In top = polynomial.subspan(full_rows * size);
  if (full_rows == 1) {
    field_.add_scaled(block.data(), polynomial.first(top.size()), top.data(), root);
    std::ranges::copy(polynomial.first(size).subspan(top.size()), block.begin() + top.size());
    return;
  }
  std::fill(std::copy(top.begin(), top.end(), block.begin()), block.end(), 0);
  if (full_rows > 0)
    field_.kernels().fold(field_.lane_prime(), block.data(), size, polynomial.data(), full_rows,
                          root);
}

void Transform::evaluate(std::span<Balanced> values, In polynomial, std::size_t first) {
  if (polynomial.size() <= 1) {
    std::ranges::fill(values, polynomial.empty() ? 0 : polynomial[0]);
    return;
  }
  // Folding a little into a smaller block is cheaper than one more layer.
  const std::size_t fitting = size_for(polynomial.size() - polynomial.size() / 4);
  while (!values.empty()) {
    std::size_t size = std::min(std::bit_floor(values.size()), fitting);
    while (first % size != 0) size /= 2;
    const std::span<Balanced> block = values.first(size);
    fold_into(block, polynomial, point(first / size));
    forward(block, first / size);
    values = values.subspan(size);
    first += size;
  }
}

void Transform::interpolate_from(std::span<Balanced> data, std::size_t first) {
  const std::size_t size = std::bit_floor(data.size());
  const std::span<Balanced> low = data.first(size);
  const std::span<Balanced> high = data.subspan(size);
  backward(low, first / size);
  if (high.empty()) return;
  // The polynomial is low + (x^size - root) * high, and x^size is -root at the other points.
  const Balanced root = point(first / size);
  BalancedVector known(high.size());
  evaluate(known, low, first + size);
  field_.add_scaled(high.data(), known, high.data(), -1);
  field_.scale(high.data(), high, field_.inverse(field_.product(2, root)));
  interpolate_from(high, first + size);
  field_.add_scaled(low.data(), low.first(high.size()), high.data(), -root);
}

BalancedVector Transform::vanishing(std::size_t count) {
  BalancedVector result{1};
  for (std::size_t first = 0; first < count;) {
    const std::size_t size = std::bit_floor(count - first);
    BalancedVector next(size, 0);
    next.append_range(result);
    field_.add_scaled(next.data(), {next.data(), result.size()}, result.data(),
                      -point(first / size));
    result = std::move(next);
    first += size;
  }
  return result;
}

BalancedVector Transform::with_roots(In roots) {
  constexpr std::size_t kFewRoots = 31;
  if (roots.size() > kFewRoots)
    return product(with_roots(roots.first(roots.size() / 2)),
                   with_roots(roots.subspan(roots.size() / 2)));
  // Padded to whole vectors, and built with the highest power first.
  BalancedVector result(kFewRoots + 1, 0);
  BalancedVector shifted(kFewRoots + 2, 0);
  result[0] = 1;
  for (const Balanced root : roots) {
    std::ranges::copy(result, shifted.begin() + 1);
    field_.add_scaled(result.data(), result, shifted.data(), -root);
  }
  result.resize(roots.size() + 1);
  std::ranges::reverse(result);
  return result;
}

BalancedVector Transform::product(In a, In b) {
  if (a.empty() || b.empty()) return {};
  if (a.size() > b.size()) std::swap(a, b);
  const std::size_t length = a.size() + b.size() - 1;
  constexpr std::size_t kShort = 16;
  if (a.size() <= kShort) {
    BalancedVector result(length, 0);
    for (std::size_t k = 0; k < a.size(); ++k)
      field_.add_scaled(&result[k], {&result[k], b.size()}, b.data(), a[k]);
    return result;
  }
  // Several blocks cost more than one, so they pay only if they save a quarter of the points.
  const std::size_t whole = size_for(length);
  const std::size_t count = 4 * count_for(length) > 3 * whole ? whole : count_for(length);
  BalancedVector result(count);
  BalancedVector other(count);
  evaluate(result, a);
  evaluate(other, b);
  field_.multiply(result.data(), result, other.data());
  interpolate(result);
  result.resize(length);
  return result;
}

}  // namespace telescope
