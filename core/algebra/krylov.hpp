// Minimal polynomials by Krylov's method: the first relation among v, T v, T^2 v, ...
#pragma once

#include "core/algebra/echelon.hpp"

namespace telescope {

/// The monic polynomial p of least degree with `p(map)(row) = 0`, lowest coefficient first. The map
/// takes a row to a row, and is linear over the field on a space of finite dimension. Its images
/// need not be normalized. For a generic row, p is the minimal polynomial of the map.
template <class Field, class Map, class Value = typename Field::Value>
std::vector<Value> minimal_polynomial_of_row(const Field& field, const Value& one,
                                             std::vector<Value> row, const Map& map) {
  for (EchelonOver<Field> span(field);; row = map(row)) {
    for (Value& entry : row) field.normalize(entry);
    if (std::optional<std::vector<Value>> lower = span.insert(row)) {
      for (Value& coefficient : *lower) coefficient = -coefficient;
      lower->push_back(one);
      return std::move(*lower);
    }
  }
}

}  // namespace telescope
