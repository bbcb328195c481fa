#include "core/reduction/chopper/indexed_row.hpp"

#include "core/algebra/krylov.hpp"
#include "core/algebra/small_roots.hpp"

namespace telescope {
namespace {

/// L[i]^n modulo the rows, which are a Groebner basis since their pivots differ. It has a finite
/// dimension over L, and the eigenvalues of i on it are the roots of the determinant. An element is
/// one long row, with the powers of i one after another.
class RowQuotient {
 public:
  RowQuotient(const ResidueField& field, std::vector<IndexedRow> rows)
      : field_(field), by_pivot_(rows.size()) {
    for (IndexedRow& row : rows) {
      for (LocalRow& entries : row.powers)
        for (Univariate& entry : entries) entry = entry.detached();
      IndexedRow& negated_monic = by_pivot_[row.pivot()];
      negated_monic.add_product(-field.inverse(row.leading()), 0, row);
      negated_monic.normalize(field);
    }
  }

  LocalRow random_element(Trace& trace) const {
    const std::size_t size = by_pivot_.size();
    LocalRow element;
    for (std::size_t column = 0; column < size; ++column) {
      element.resize(std::max(element.size(), by_pivot_[column].degree() * size));
      for (int k = 0; k < by_pivot_[column].degree(); ++k)
        element[k * size + column] = Univariate(trace.random().detached());
    }
    return element;
  }

  LocalRow times_index(LocalRow element) const {
    const std::size_t size = by_pivot_.size();
    element.insert(element.begin(), size, Univariate());
    for (std::size_t position = element.size(); position-- > 0;) {
      const IndexedRow& row = by_pivot_[position % size];
      const int shift = static_cast<int>(position / size) - row.degree();
      if (shift < 0) continue;
      const Univariate factor = field_.normalized(element[position]);
      for (int k = 0; k <= row.degree() && !factor.is_zero(); ++k)
        for (std::size_t j = 0; j < size; ++j)
          element[(shift + k) * size + j].add_product(factor, row.powers[k][j]);
    }
    element.resize(element.size() - size);
    return element;
  }

 private:
  const ResidueField& field_;
  std::vector<IndexedRow> by_pivot_;
};

}  // namespace

int IndexedRow::pivot() const {
  int column = powers.back().size() - 1;
  while (powers.back()[column].is_zero()) --column;
  return column;
}

void IndexedRow::add_product(const Univariate& factor, int shift, const IndexedRow& other) {
  if (factor.is_zero() || other.is_zero()) return;
  const std::size_t size = other.powers.front().size();
  if (other.degree() + shift > degree()) powers.resize(other.degree() + shift + 1, LocalRow(size));
  for (int k = 0; k <= other.degree(); ++k)
    for (std::size_t j = 0; j < size; ++j)
      powers[k + shift][j].add_product(factor, other.powers[k][j]);
}

void IndexedRow::normalize(const ResidueField& field) {
  for (LocalRow& row : powers)
    for (Univariate& entry : row) field.normalize(entry);
  while (!is_zero() && EchelonOver<ResidueField>::is_zero(powers.back())) powers.pop_back();
}

void IndexedRow::step_back() {
  for (int done = 0; done < degree(); ++done)
    for (int k = degree() - 1; k >= done; --k)
      for (std::size_t j = 0; j < powers[k].size(); ++j) powers[k][j] -= powers[k + 1][j];
}

LocalRow IndexedRow::at(const Scalar& i, int size) const {
  if (is_zero()) return LocalRow(size);
  LocalRow value = powers.back();
  for (int k = degree() - 1; k >= 0; --k) {
    LocalRow next = powers[k];
    for (int j = 0; j < size; ++j) next[j].add_product(i, value[j]);
    value = std::move(next);
  }
  return value;
}

std::vector<std::int64_t> singular_integers(Trace& trace, const ResidueField& field,
                                            std::vector<IndexedRow> rows) {
  // A random element's minimal polynomial has all the roots of the determinant. It is also quick to
  // find where the determinant is a power of few factors, as at the branch points of a curve.
  const RowQuotient quotient(field, std::move(rows));
  return integer_roots(
      minimal_polynomial_of_row(field, Univariate(trace.one()), quotient.random_element(trace),
                                [&](const LocalRow& row) { return quotient.times_index(row); }));
}

}  // namespace telescope
