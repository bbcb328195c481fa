#include "core/reduction/chopper/rescaling.hpp"

#include <algorithm>
#include <map>

namespace telescope {
namespace {

/// The order of each entry's pole at a place; none for zero.
using PoleOrders = RowsOf<std::optional<int>>;

/// A zero is followed no further than the system's own order there.
PoleOrders pole_orders(const System& system, std::size_t place) {
  const int deepest = system.orders[place];
  const Univariate q = system.places[place].detached();
  PoleOrders orders;
  for (const UnivariateVector& row : system.matrix) {
    std::vector<std::optional<int>>& own = orders.emplace_back();
    for (const Univariate& entry : row) {
      std::optional<int>& order = own.emplace_back();
      if (entry.is_zero()) continue;
      UnivariateVector rest{entry.detached()};
      for (order = deepest; *order > -deepest && cancel_from_row(rest, q);) --*order;
    }
  }
  return orders;
}

/// The least weights w >= 0 with `orders[i][j] + w[i] - w[j] <= most`, by Bellman and Ford.
std::optional<std::vector<int>> least_weights(const PoleOrders& orders, int most) {
  std::vector<int> weights(orders.size());
  for (std::size_t sweep = 0; sweep <= orders.size(); ++sweep) {
    const std::vector<int> before = weights;
    for (std::size_t i = 0; i < orders.size(); ++i)
      for (std::size_t j = 0; j < orders.size(); ++j)
        if (orders[i][j]) weights[j] = std::max(weights[j], weights[i] + *orders[i][j] - most);
    if (weights == before) return weights;
  }
  return std::nullopt;
}

/// The number of levels in the space that the confinement leaves.
int confined_degree(const System& system) {
  return std::max(system.denominator.degree() - 1, largest_degree(system.matrix));
}

}  // namespace

RescaledSystem::RescaledSystem(const System& original)
    : original_(original), weights_(original.rank(), std::vector<int>(original.places.size())) {
  constexpr int kLeastRank = 6;
  if (original.rank() < kLeastRank) return;
  std::vector<int> orders = original.orders;
  for (std::size_t place = 0; place < orders.size(); ++place)
    if (orders[place] > 1) orders[place] = lower_pole(place);
  if (orders == original.orders) return;
  // The weights can move the pole to infinity.
  System lowered = with_orders(std::move(orders));
  if (confined_degree(lowered) >= confined_degree(original)) return;
  rescaled_ = std::move(lowered);
  for (const std::vector<int>& own : weights_)
    divisors_.push_back(product_of_places(original, own));
}

int RescaledSystem::lower_pole(std::size_t place) {
  const PoleOrders orders = pole_orders(original_, place);
  for (int most = 1;; ++most) {
    const std::optional<std::vector<int>> weights = least_weights(orders, most);
    if (!weights) continue;
    for (int i = 0; i < original_.rank(); ++i) weights_[i][place] = (*weights)[i];
    return most;
  }
}

System RescaledSystem::with_orders(std::vector<int> orders) const {
  System system{original_.module, original_.point, original_.places, std::move(orders)};
  system.coordinate_limit = original_.coordinate_limit;
  system.denominator = product_of_places(system, system.orders);
  std::map<std::vector<int>, Univariate> products;
  const auto product = [&](const std::vector<int>& exponents) -> const Univariate& {
    const auto [known, is_new] = products.try_emplace(exponents);
    if (is_new) known->second = product_of_places(system, exponents);
    return known->second;
  };
  for (int i = 0; i < original_.rank(); ++i) {
    UnivariateVector& row = system.matrix.emplace_back();
    for (int j = 0; j < original_.rank(); ++j) {
      std::vector<int> above(system.places.size());
      std::vector<int> below(above.size());
      for (std::size_t k = 0; k < above.size(); ++k) {
        above[k] = weights_[j][k] - weights_[i][k] + system.orders[k] - original_.orders[k];
        below[k] = -above[k];
      }
      row.push_back(divide(original_.matrix[i][j], product(below)).quotient * product(above));
    }
    row[i] -= logarithmic_derivative(system, weights_[i]);
  }
  return system;
}

Element RescaledSystem::from_original(Element element) const {
  if (!rescaled_) return element;
  for (int i = 0; i < original_.rank(); ++i)
    element.numerators[i] = element.numerators[i] * divisors_[i];
  return element;
}

Element RescaledSystem::to_original(Element element) const {
  if (!rescaled_) return element;
  Element sum;
  for (int i = 0; i < original_.rank(); ++i) {
    Element term{UnivariateVector(original_.rank()), weights_[i]};
    term.numerators[i] = std::move(element.numerators[i]);
    for (std::size_t k = 0; k < term.poles.size(); ++k) term.poles[k] += element.pole(k);
    add_multiple(original_, sum, original_.trace().one(), term);
  }
  return sum;
}

}  // namespace telescope
