#include "core/reduction/direct/graded_ring.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace telescope::direct {

GradedRing::GradedRing(std::vector<Bidegree> inverses, int coordinates)
    : inverses_(std::move(inverses)),
      coordinates_(coordinates),
      bits_(std::min(128 / variables(), 20)) {
  if (bits_ < 2) throw OverBudget();
  for (int k = 0; k < variables(); ++k) guards_ |= variable(k) << (bits_ - 1);
}

void GradedRing::require_fit(int exponent) const {
  if (exponent >= 1 << (bits_ - 1)) throw OverBudget();
}

Monomial GradedRing::monomial(const Exponents& exponents) const {
  Monomial packed = 0;
  for (int k = 0; k < variables(); ++k) {
    require_fit(exponents[k]);
    packed += variable(k) * exponents[k];
  }
  return packed;
}

Bidegree GradedRing::bidegree(Monomial monomial) const {
  Bidegree sum;
  for (int k = 0; k < variables(); ++k) {
    const Bidegree each = k < inverses() ? inverses_[k] : Bidegree{0, 1};
    sum = sum + Bidegree{each.order * exponent(monomial, k), each.degree * exponent(monomial, k)};
  }
  return sum;
}

std::vector<Monomial> GradedRing::poles_of_order(int order) const {
  std::vector<Monomial> found;
  const std::function<void(int, int, Monomial)> extend = [&](int k, int left, Monomial product) {
    if (left == 0) found.push_back(product);
    if (left <= 0) return;
    for (; k < inverses(); ++k) extend(k, left - inverses_[k].order, product + variable(k));
  };
  require_fit(order);
  extend(0, order, 0);
  return found;
}

std::vector<Monomial> GradedRing::monomials(Bidegree wanted) const {
  std::vector<Monomial> found;
  const std::function<void(int, int, Monomial)> extend = [&](int k, int left, Monomial product) {
    if (k + 1 == variables()) return found.push_back(product + variable(k) * left);
    for (int e = 0; e <= left; ++e) extend(k + 1, left - e, product + variable(k) * e);
  };
  for (const Monomial poles : poles_of_order(wanted.order)) {
    const int numerator = wanted.degree - bidegree(poles).degree;
    require_fit(numerator);
    if (numerator >= 0) extend(inverses(), numerator, poles);
  }
  std::ranges::sort(found, std::greater());
  return found;
}

double GradedRing::count(Bidegree wanted) const {
  if (wanted.order < 0) return 0;
  // ways[order][d] counts the products of inverses whose poles have the degree d together.
  const int width = 1 - lowest_degree(wanted.order).value_or(0);
  std::vector ways(wanted.order + 1, std::vector<double>(width));
  ways[0][0] = 1;
  for (const Bidegree inverse : inverses_)
    for (int order = inverse.order; order <= wanted.order; ++order)
      for (int d = -inverse.degree; d < width; ++d)
        ways[order][d] += ways[order - inverse.order][d + inverse.degree];
  double total = 0;
  for (int d = std::max(0, -wanted.degree); d < width; ++d) {
    double numerators = 1;
    for (int k = 1; k < coordinates_; ++k) numerators = numerators * (wanted.degree + d + k) / k;
    total += ways[wanted.order][d] * numerators;
  }
  return total;
}

std::optional<int> GradedRing::lowest_degree(int order) const {
  if (order < 0) return std::nullopt;
  std::vector<std::optional<int>> lowest(order + 1);
  lowest[0] = 0;
  for (const Bidegree inverse : inverses_)
    for (int k = inverse.order; k <= order; ++k)
      if (const std::optional<int> before = lowest[k - inverse.order])
        lowest[k] = std::min(lowest[k].value_or(0), *before + inverse.degree);
  return lowest[order];
}

std::size_t MonomialIndex::slot(Monomial monomial) const {
  const auto low = static_cast<std::uint64_t>(monomial);
  const auto high = static_cast<std::uint64_t>(monomial >> 64);
  const std::uint64_t mixed = (low ^ (low >> 29)) * 0x9e3779b97f4a7c15 + high * 0xc2b2ae3d27d4eb4f;
  const std::size_t mask = table_.size() - 1;
  std::size_t at = ((mixed ^ (mixed >> 31)) * 0xd6e8feb86659fd93 >> 32) & mask;
  while (table_[at] != kEmpty && monomials_[table_[at]] != monomial) at = (at + 1) & mask;
  return at;
}

void MonomialIndex::append(const std::vector<Monomial>& monomials) {
  monomials_.append_range(monomials);
  table_.assign(std::bit_ceil(3 * size() + 1), kEmpty);
  for (std::uint32_t k = 0; k < size(); ++k) table_[slot(monomials_[k])] = k;
}

}  // namespace telescope::direct
