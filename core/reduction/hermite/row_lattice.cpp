#include "core/reduction/hermite/row_lattice.hpp"

#include "core/reduction/hermite/theta.hpp"

namespace telescope::hermite {

void RowLattice::Row::find_pivot() {
  degree = -1;
  inverse = {};
  for (int j = 0; j < static_cast<int>(entries.size()); ++j) {
    if (entries[j].degree() < degree) continue;
    degree = entries[j].degree();
    pivot = j;
  }
}

void RowLattice::Row::add_product(const Univariate& factor, const Row& other) {
  add_row_product(entries, factor, other.entries);
  add_row_product(label, factor, other.label);
}

std::optional<UnivariateVector> RowLattice::insert(UnivariateVector entries,
                                                   UnivariateVector label) {
  Row row{std::move(entries), std::move(label)};
  for (row.find_pivot(); row.degree >= 0; row.find_pivot()) {
    Row& holder = rows_[row.pivot];
    if (holder.degree < 0) {
      holder = std::move(row);
      return std::nullopt;
    }
    if (holder.degree > row.degree) std::swap(holder, row);
    if (holder.inverse.is_zero()) holder.inverse = holder.entries[holder.pivot].leading().inverse();
    const Scalar factor = -row.entries[row.pivot].leading() * holder.inverse;
    row.add_product(Univariate(factor, row.degree - holder.degree), holder);
  }
  return std::move(row.label);
}

int RowLattice::determinant_degree() const {
  int sum = 0;
  for (const Row& row : rows_) sum += row.degree;
  return sum;
}

UnivariateMatrix RowLattice::unit_labels() && {
  // The rows are constant and lower triangular.
  UnivariateMatrix labels;
  for (Row& row : rows_) {
    for (int j = 0; j < row.pivot; ++j) add_row_product(row.label, -row.entries[j], labels[j]);
    const Scalar scale = row.entries[row.pivot][0].inverse();
    for (Univariate& entry : row.label) entry = scale * entry;
    labels.push_back(std::move(row.label));
  }
  return labels;
}

}  // namespace telescope::hermite
