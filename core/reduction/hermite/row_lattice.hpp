// The span over K[x] of polynomial rows, kept in weak Popov form: Euclid's algorithm for rows.
#pragma once

#include "core/algebra/univariate.hpp"

namespace telescope::hermite {

/// Each row carries a label, a second row that undergoes the same operations.
class RowLattice {
 public:
  explicit RowLattice(int width) : rows_(width) {}

  /// If the rank does not grow, one combination of rows vanishes: gives its label.
  std::optional<UnivariateVector> insert(UnivariateVector entries, UnivariateVector label);

  /// At full rank.
  int determinant_degree() const;
  /// When that degree is 0: the labels of the unit rows.
  UnivariateMatrix unit_labels() &&;

 private:
  struct Row {
    UnivariateVector entries;
    UnivariateVector label;
    int pivot = -1;   ///< The last entry of the highest degree.
    int degree = -1;  ///< -1 for a zero row.
    Scalar inverse;   ///< Of the pivot's leading coefficient, once it has been needed.

    void find_pivot();
    void add_product(const Univariate& factor, const Row& other);
  };

  std::vector<Row> rows_;  ///< By pivot.
};

}  // namespace telescope::hermite
