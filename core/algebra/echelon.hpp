// Gaussian elimination, one row at a time, over K or a residue field.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/trace/scalar.hpp"

namespace telescope {

/// K, with the operations that ResidueField has.
struct BaseField {
  using Value = Scalar;
  static void normalize(Scalar& /*a*/) {}
  static Scalar multiply(const Scalar& a, const Scalar& b) { return a * b; }
  static Scalar inverse(const Scalar& a) { return a.inverse(); }
};

/// The span of the independent rows inserted so far. A short row counts as padded with zeros.
template <class Field>
class EchelonOver {
 public:
  using Value = typename Field::Value;
  using Row = std::vector<Value>;

  /// `row = combination * (the independent rows) + remainder`. The remainder is linear in the row,
  /// and zero at every pivot.
  struct Split {
    Row combination;
    Row remainder;
  };

  explicit EchelonOver(Field field = {}) : field_(std::move(field)) {}

  std::size_t rank() const { return rows_.size(); }
  bool is_pivot(std::size_t column) const {
    return std::ranges::any_of(rows_, [&](const Reduced& row) { return row.pivot == column; });
  }

  /// The number of columns up to the last pivot.
  std::size_t width() const {
    return rows_.empty() ? 0 : std::ranges::max_element(rows_, {}, &Reduced::pivot)->pivot + 1;
  }

  /// Keeps an independent row. Of a dependent one it gives the combination instead.
  std::optional<Row> insert(Row row) {
    Row multipliers = eliminate(row);
    const auto pivot = std::ranges::find_if(row, [](const Value& v) { return !v.is_zero(); });
    if (pivot == row.end()) return substitute_back(std::move(multipliers));
    rows_.push_back({static_cast<std::size_t>(pivot - row.begin()), field_.inverse(*pivot),
                     std::move(row), std::move(multipliers)});
    return std::nullopt;
  }

  Split split(Row row) const {
    Row multipliers = eliminate(row);
    return {substitute_back(std::move(multipliers)), std::move(row)};
  }

  Row remainder(Row row) const {
    eliminate(row);
    return row;
  }

  /// None if the row lies outside the span.
  std::optional<Row> combination(Row row) const {
    Row multipliers = eliminate(row);
    if (!is_zero(row)) return std::nullopt;
    return substitute_back(std::move(multipliers));
  }

  static bool is_zero(const Row& row) {
    return std::ranges::all_of(row, [](const Value& v) { return v.is_zero(); });
  }

 private:
  /// An inserted row is `entries` plus the `multipliers` times the earlier `entries`.
  struct Reduced {
    std::size_t pivot;
    Value pivot_inverse;
    Row entries;
    Row multipliers;
  };

  /// From column `first` on. The factor is none of the entries that change.
  static void subtract_multiple(Row& row, const Value& factor, const Row& other,
                                std::size_t first) {
    if constexpr (std::is_same_v<Value, Scalar>) {
      add_multiple(std::span(row).subspan(first), factor, std::span(other).subspan(first), true);
    } else {
      for (std::size_t j = first; j < other.size(); ++j)
        if (!other[j].is_zero()) row[j].subtract_product(factor, other[j]);
    }
  }

  Row eliminate(Row& row) const {
    Row multipliers(rank());
    for (std::size_t k = 0; k < rank(); ++k) {
      const Reduced& known = rows_[k];
      if (known.pivot >= row.size()) continue;
      field_.normalize(row[known.pivot]);
      if (row[known.pivot].is_zero()) continue;
      multipliers[k] = field_.multiply(std::exchange(row[known.pivot], {}), known.pivot_inverse);
      row.resize(std::max(row.size(), known.entries.size()));
      subtract_multiple(row, multipliers[k], known.entries, known.pivot + 1);
    }
    for (Value& entry : row) field_.normalize(entry);
    return multipliers;
  }

  Row substitute_back(Row combination) const {
    for (std::size_t k = rank(); k-- > 0;) {
      field_.normalize(combination[k]);
      if (combination[k].is_zero()) continue;
      subtract_multiple(combination, combination[k], rows_[k].multipliers, 0);
    }
    return combination;
  }

  Field field_;
  std::vector<Reduced> rows_;
};

using Echelon = EchelonOver<BaseField>;

}  // namespace telescope
