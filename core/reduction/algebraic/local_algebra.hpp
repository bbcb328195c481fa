// Linear algebra modulo one irreducible polynomial, over any ring like TracedRing.
#pragma once

#include <algorithm>
#include <vector>

#include "core/algebra/echelon.hpp"

namespace telescope {

template <class Value>
using RowsOf = std::vector<std::vector<Value>>;

/// A basis vector of a subspace. Its last entry is 1, and there the other vectors have zeros.
template <class Value>
struct PivotedRow {
  std::vector<Value> entries;
  int pivot() const { return static_cast<int>(entries.size()) - 1; }
};

/// The row `row * matrix`. The row may be short.
template <class Value>
std::vector<Value> row_times(const std::vector<Value>& row, const RowsOf<Value>& matrix) {
  std::vector<Value> result(matrix.front().size());
  for (std::size_t i = 0; i < row.size(); ++i)
    if (!row[i].is_zero())
      for (std::size_t j = 0; j < result.size(); ++j) result[j].add_product(row[i], matrix[i][j]);
  return result;
}

/// Divides all entries by the polynomial, if it divides them all and they are not all zero.
template <class Value>
bool cancel_from_row(std::vector<Value>& row, const Value& divisor) {
  if (std::ranges::all_of(row, &Value::is_zero)) return false;
  std::vector<Value> quotients;
  for (const Value& entry : row) {
    auto division = divide(entry, divisor);
    if (!division.remainder.is_zero()) return false;
    quotients.push_back(std::move(division.quotient));
  }
  row = std::move(quotients);
  return true;
}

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
