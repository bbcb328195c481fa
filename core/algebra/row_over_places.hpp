// Rows of rational functions whose poles lie in a known list of places. They need no gcd.
#pragma once

#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {

/// The numerators, divided by the product of `places[j]^poles[j]`. It need not be in lowest terms.
/// Places past the end of `poles` do not divide.
template <class Value>
struct RowOverPlaces {
  std::vector<Value> numerators;
  std::vector<int> poles;

  int pole(std::size_t place) const { return place < poles.size() ? poles[place] : 0; }
  RowOverPlaces detached() const {
    RowOverPlaces copy = *this;
    for (Value& numerator : copy.numerators) numerator = numerator.detached();
    return copy;
  }

  /// Extends the fraction until its poles have at least these orders. `product(exponents)` is the
  /// product of the places to these powers.
  template <class Product>
  void raise_poles(std::vector<int> orders, const Product& product) {
    poles.resize(std::max(poles.size(), orders.size()));
    for (std::size_t j = 0; j < orders.size(); ++j) {
      orders[j] = std::max(orders[j] - poles[j], 0);
      poles[j] += orders[j];
    }
    if (const Value& factor = product(orders); factor.degree() > 0)
      for (Value& numerator : numerators) numerator = numerator * factor;
  }
};

}  // namespace telescope
