#include "core/algebra/weak_popov.hpp"

namespace telescope {

std::optional<UnivariateVector> RowLattice::insert(UnivariateVector entries,
                                                   UnivariateVector label) {
  const auto cancel_leading = [](Row& row, Row& by) {
    add_row_product(row.label, row.cancel_leading(by), by.label);
  };
  Row added{std::move(entries), std::move(label)};
  if (insert_in_weak_popov_form(rows_, added, cancel_leading)) return std::nullopt;
  return std::move(added.label);
}

int RowLattice::determinant_degree() const {
  int sum = 0;
  for (const Row& row : rows_) sum += row.degree();
  return sum;
}

UnivariateMatrix RowLattice::unit_labels() && {
  // The rows are constant and lower triangular.
  UnivariateMatrix labels;
  for (Row& row : rows_) {
    const int pivot = row.pivot();
    for (int j = 0; j < pivot; ++j) add_row_product(row.label, -row.entries[j], labels[j]);
    labels.push_back(row.entries[pivot][0].inverse() * std::move(row.label));
  }
  return labels;
}

UnivariateMatrix weak_popov_form(UnivariateMatrix rows, const RowOperation& repeat) {
  using Row = LabelledRow<int>;
  const auto cancel_leading = [&](Row& row, Row& by) {
    repeat(row.label, by.label, row.cancel_leading(by));
  };
  std::vector<Row> by_pivot(rows.size());
  for (int i = 0; i < std::ssize(rows); ++i) {
    Row added{std::move(rows[i]), i};
    insert_in_weak_popov_form(by_pivot, added, cancel_leading);
  }
  for (Row& row : by_pivot) rows[row.label] = std::move(row.entries);
  return rows;
}

std::vector<int> make_normal_at_infinity(const UnivariateMatrix& rows,
                                         const UnivariateMatrix& to_local,
                                         const RowOperation& apply) {
  // The basis is normal once the leading coefficients of its coordinates are independent.
  const int shift = largest_degree(to_local);
  const UnivariateMatrix shifted = reversed_entries(to_local, shift);
  UnivariateMatrix coordinates;
  for (const UnivariateVector& row : rows) coordinates.push_back(row * shifted);
  std::vector<int> degrees;
  for (const UnivariateVector& row : weak_popov_form(std::move(coordinates), apply))
    degrees.push_back(largest_degree(row) - shift);
  return degrees;
}

}  // namespace telescope
