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
    entries[k] = power(field.modulus(), 0);
    kernel.push_back({std::move(entries)});
  }
  return kernel;
}

/// The span of the rows in the field.
template <class Field, class Value>
std::vector<PivotedRow<Value>> span_modulo(const Field& field, RowsOf<Value> rows) {
  std::vector<PivotedRow<Value>> span;
  const auto eliminate = [&](std::vector<Value>& row, const PivotedRow<Value>& by) {
    if (std::ssize(row) <= by.pivot()) return;
    const Value factor = field.normalized(row[by.pivot()]);
    for (int j = 0; j <= by.pivot(); ++j) row[j].subtract_product(factor, by.entries[j]);
    for (Value& entry : row) field.normalize(entry);
  };
  for (std::vector<Value>& row : rows) {
    for (Value& entry : row) field.normalize(entry);
    for (const PivotedRow<Value>& known : span) eliminate(row, known);
    while (!row.empty() && row.back().is_zero()) row.pop_back();
    if (row.empty()) continue;
    const Value scale = field.inverse(row.back());
    for (Value& entry : row) entry = field.multiply(entry, scale);
    PivotedRow<Value> added{std::move(row)};
    for (PivotedRow<Value>& known : span) eliminate(known.entries, added);
    span.push_back(std::move(added));
  }
  return span;
}

}  // namespace telescope
