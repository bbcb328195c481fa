#include "core/reduction/chopper/indexed_row.hpp"

#include "core/algebra/echelon.hpp"

namespace telescope {
namespace {

/// L[i]^n modulo the rows, which are a Groebner basis since their pivots differ. It has a finite
/// dimension over L, and the eigenvalues of i on it are the roots of the determinant.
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

  IndexedRow random_element(Trace& trace) const {
    IndexedRow element;
    for (std::size_t column = 0; column < by_pivot_.size(); ++column) {
      for (int k = 0; k < by_pivot_[column].degree(); ++k) {
        if (k > element.degree()) element.powers.emplace_back(by_pivot_.size());
        element.powers[k][column] = Univariate(trace.random().detached());
      }
    }
    return element;
  }

  void multiply_by_index(IndexedRow& element) const {
    element.powers.emplace(element.powers.begin(), by_pivot_.size());
    for (int k = element.degree(); k >= 0; --k) {
      for (int column = by_pivot_.size(); column-- > 0;) {
        const IndexedRow& row = by_pivot_[column];
        if (k < row.degree()) continue;
        const Univariate factor = field_.normalized(element.powers[k][column]);
        element.add_product(factor, k - row.degree(), row);
      }
    }
    element.normalize(field_);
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
  EchelonOver<ResidueField> span(field);
  IndexedRow element = quotient.random_element(trace);
  while (true) {
    LocalRow flat;
    for (const LocalRow& row : element.powers) flat.insert(flat.end(), row.begin(), row.end());
    if (const std::optional<LocalRow> lower = span.insert(std::move(flat))) {
      // An integer root is a root of every coordinate of the polynomial over K.
      Univariate common(trace.one(), lower->size());
      for (int part = 0; part < field.degree(); ++part) {
        ScalarVector coordinate;
        for (const Univariate& coefficient : *lower) coordinate.push_back(coefficient[part]);
        common = part == 0 ? common - Univariate(coordinate) : gcd(common, Univariate(coordinate));
      }
      return integer_roots(trace, common);
    }
    quotient.multiply_by_index(element);
  }
}

}  // namespace telescope
