#include "core/reconstruction/vandermonde.hpp"

#include "core/errors.hpp"

namespace telescope::reconstruction {

template <class Visit>
void Vandermonde::for_each_quotient_row(const Visit& visit) const {
  const BalancedVector ones(nodes_.size(), 1);
  BalancedVector row = ones;
  for (std::size_t k = nodes_.size(); k-- > 0;) {
    visit(k, row);
    field_.multiply(row.data(), row, nodes_.data());
    field_.add_scaled(row.data(), row, ones.data(), vanishing_[k]);
  }
}

Vandermonde::Vandermonde(Transform& transform, BalancedVector nodes)
    : field_(transform.field()),
      nodes_(std::move(nodes)),
      vanishing_(transform.with_roots(nodes_)),
      weights_(nodes_.size(), 0) {
  for_each_quotient_row([&](std::size_t /*k*/, const BalancedVector& row) {
    field_.multiply(weights_.data(), weights_, nodes_.data());
    field_.add_scaled(weights_.data(), weights_, row.data(), 1);
  });
  if (!nodes_.empty() && !field_.invert(weights_))
    throw Unlucky("two nodes of an interpolation are equal");
}

BalancedVector Vandermonde::lagrange_basis() const {
  const std::size_t size = nodes_.size();
  BalancedVector basis(size * size);
  BalancedVector column(size);
  for_each_quotient_row([&](std::size_t k, const BalancedVector& row) {
    field_.multiply(column.data(), row, weights_.data());
    for (std::size_t j = 0; j < size; ++j) basis[j * size + k] = column[j];
  });
  return basis;
}

std::vector<BalancedVector> Vandermonde::from_power_sums(
    std::span<const BalancedVector> sums) const {
  std::vector<BalancedVector> result(sums.size(), BalancedVector(nodes_.size(), 0));
  for_each_quotient_row([&](std::size_t k, const BalancedVector& row) {
    for (std::size_t i = 0; i < sums.size(); ++i)
      field_.add_scaled(result[i].data(), result[i], row.data(), sums[i][k]);
  });
  for (BalancedVector& solution : result)
    field_.multiply(solution.data(), solution, weights_.data());
  return result;
}

}  // namespace telescope::reconstruction
