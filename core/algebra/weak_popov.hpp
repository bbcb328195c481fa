// Weak Popov forms, by the algorithm of Mulders and Storjohann (On lattice reduction for polynomial
// matrices, 2003): Euclid's algorithm for rows.
//
// The *pivot* of a row is its last entry of the highest degree. Rows are in weak Popov form if no
// two have their pivots in one column. Their leading coefficients are then independent, so no basis
// of their span has lower degrees, and at full rank the degrees add up to that of the determinant.
#pragma once

#include <functional>

#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {

/// Adds a row to a weak Popov form, which is listed by pivot and has zero rows in the gaps. False
/// if the rank does not grow: `row` is then left with the combination that vanished.
///
/// A `Row` has `degree()`, which is -1 for zero, and `pivot()`. For two rows with one pivot,
/// `cancel_leading(row, by)` takes from the first the multiple of the second that cancels the
/// leading term there.
template <class Row, class Cancel>
bool insert_in_weak_popov_form(std::vector<Row>& by_pivot, Row& row, const Cancel& cancel_leading) {
  while (row.degree() >= 0) {
    Row& holder = by_pivot[row.pivot()];
    if (holder.degree() < 0) {
      holder = std::move(row);
      return true;
    }
    if (holder.degree() > row.degree()) std::swap(holder, row);
    cancel_leading(row, holder);
  }
  return false;
}

/// A `Row` over K[x]. Its label tells where it came from.
template <class Label>
struct LabelledRow {
  UnivariateVector entries;
  Label label{};
  Scalar inverse{};  ///< Of the pivot's leading coefficient, once it has been needed.

  int degree() const { return largest_degree(entries); }
  int pivot() const {
    return entries.rend() - 1 -
           std::ranges::max_element(entries.rbegin(), entries.rend(), {}, &Univariate::degree);
  }
  /// Gives the factor with which it has added the entries of `by`.
  Univariate cancel_leading(LabelledRow& by) {
    const int column = pivot();
    if (by.inverse.is_zero()) by.inverse = by.entries[column].leading().inverse();
    Univariate factor(-entries[column].leading() * by.inverse, degree() - by.degree());
    add_row_product(entries, factor, by.entries);
    inverse = {};
    return factor;
  }
};

/// The span over K[x] of the rows inserted so far. Each has a second row as its label, which
/// undergoes the same operations.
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
  using Row = LabelledRow<UnivariateVector>;

  std::vector<Row> rows_;  ///< By pivot.
};

/// Adds `factor` times row `source` to row `target`.
using RowOperation = std::function<void(int target, int source, const Univariate& factor)>;

/// Of a regular square matrix. Each operation that leads to it also goes to `repeat`.
UnivariateMatrix weak_popov_form(UnivariateMatrix rows, const RowOperation& repeat);

/// Finds the row operations that make a basis over K[x] *normal at infinity* (Trager 1984): times
/// powers of x, its rows are then also a basis of a given lattice at infinity. `to_local` takes
/// rows to their coordinates in that lattice, and its entries are polynomials in 1/x. The
/// operations go to `apply`. Gives the degrees d: that basis is the new rows times `x^-d[i]`.
std::vector<int> make_normal_at_infinity(const UnivariateMatrix& rows,
                                         const UnivariateMatrix& to_local,
                                         const RowOperation& apply);

}  // namespace telescope
