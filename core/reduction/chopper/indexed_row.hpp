// Rows over L[i], where i stands for a level, and square matrices of them in weak Popov form.
#pragma once

#include <cstdint>
#include <vector>

#include "core/reduction/chopper/local_system.hpp"

namespace telescope {

/// The rows that multiply the powers of i, lowest first. The last is not zero.
struct IndexedRow {
  std::vector<LocalRow> powers;

  bool is_zero() const { return powers.empty(); }
  int degree() const { return static_cast<int>(powers.size()) - 1; }
  /// The last column that reaches the degree, of a row other than zero.
  int pivot() const;
  const Univariate& leading() const { return powers.back()[pivot()]; }

  /// Adds `factor * i^shift * other`, and leaves the entries unreduced.
  void add_product(const Univariate& factor, int shift, const IndexedRow& other);
  /// Reduces the entries, and drops the zero rows on top.
  void normalize(const ResidueField& field);
  /// Replaces i by i - 1.
  void step_back();
  LocalRow at(const Scalar& i, int size) const;
};

/// The integers i at which a square matrix is singular. Its rows have distinct pivots.
std::vector<std::int64_t> singular_integers(Trace& trace, const ResidueField& field,
                                            std::vector<IndexedRow> rows);

}  // namespace telescope
