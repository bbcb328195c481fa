// Kernels and spans modulo one irreducible polynomial, in reduced echelon form.
#pragma once

#include "core/algebra/echelon.hpp"
#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {

/// A basis vector of a subspace. Its last entry is 1, and there the other vectors have zeros.
template <class Value>
struct PivotedRow {
  std::vector<Value> entries;
  int pivot() const { return static_cast<int>(entries.size()) - 1; }
};

/// The combinations of the rows that vanish in the field.
template <class Field, class Value>
std::vector<PivotedRow<Value>> kernel_modulo(const Field& field, const RowsOf<Value>& rows) {
  EchelonOver<Field> span(field);
  std::vector<std::size_t> independent;
  std::vector<PivotedRow<Value>> kernel;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const auto weights = span.insert(rows[k]);
    if (!weights) {
      independent.push_back(k);
      continue;
    }
    std::vector<Value> entries(k + 1);
    for (std::size_t i = 0; i < weights->size(); ++i) entries[independent[i]] = -(*weights)[i];
    entries[k] = field.one();
    kernel.push_back({std::move(entries)});
  }
  return kernel;
}

/// The span of the rows in the field, in the order of the pivots.
template <class Field, class Value>
std::vector<PivotedRow<Value>> span_modulo(const Field& field, const RowsOf<Value>& rows) {
  // The columns of the reduced form have the same relations as those of the rows.
  EchelonOver<Field> columns(field);
  std::vector<PivotedRow<Value>> span;
  for (std::size_t j = rows.front().size(); j-- > 0;) {
    std::vector<Value> column(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) column[i] = field.normalized(rows[i][j]);
    if (const auto weights = columns.insert(std::move(column))) {
      for (std::size_t i = 0; i < span.size(); ++i) span[i].entries[j] = (*weights)[i];
    } else {
      span.emplace_back().entries.resize(j + 1);
      span.back().entries[j] = field.one();
    }
  }
  return {span.rbegin(), span.rend()};
}

}  // namespace telescope
