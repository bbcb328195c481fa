#include "core/integrand/elimination.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// What a step costs at an entry that is zero.
constexpr double kWorkPerEntry = 10;

/// Bareiss's fraction-free elimination, with the vectors as columns. It takes no gcd.
class FractionFreeEchelon {
 public:
  FractionFreeEchelon(int variables, const FractionMatrix& vectors, Budget& budget)
      : budget_(budget), zero_(variables), rows_(vectors.empty() ? 0 : vectors.front().size()) {
    for (const FractionVector& vector : vectors) {
      ClearedFractions cleared = clear_denominators(variables, vector);
      for (std::size_t i = 0; i < rows_.size(); ++i)
        rows_[i].push_back(std::move(cleared.numerators[i]));
      denominators_.push_back(std::move(cleared.denominator));
    }
  }

  /// Makes a column the next pivot, if it is independent. Columns come in order.
  bool eliminate(std::size_t column) {
    const auto top = rows_.begin() + pivots_.size();
    auto best = rows_.end();
    for (auto row = top; row != rows_.end(); ++row)
      if (!(*row)[column].is_zero() &&
          (best == rows_.end() || (*row)[column].terms() < (*best)[column].terms()))
        best = row;
    if (best == rows_.end()) return false;
    std::iter_swap(top, best);
    budget_.spend(kWorkPerEntry * (rows_.end() - top) * (top->size() - column));
    for (auto row = top + 1; row != rows_.end(); ++row) {
      for (std::size_t j = column + 1; j < row->size(); ++j) {
        Polynomial& entry = (*row)[j];
        entry = product((*top)[column], entry) - product((*row)[column], (*top)[j]);
        if (!pivots_.empty()) entry = exact_quotient(entry, determinant());
      }
    }
    pivots_.push_back(column);
    return true;
  }

  /// For a column that could not become a pivot. By Cramer's rule the divisions are exact.
  FractionVector coefficients(std::size_t column) {
    FractionVector result(column, zero_);
    std::vector<Polynomial> scaled(pivots_.size(), zero_);
    for (std::size_t i = pivots_.size(); i-- > 0;) {
      Polynomial sum = product(determinant(), rows_[i][column]);
      for (std::size_t j = i + 1; j < pivots_.size(); ++j)
        sum = sum - product(rows_[i][pivots_[j]], scaled[j]);
      if (sum.is_zero()) continue;
      scaled[i] = exact_quotient(sum, rows_[i][pivots_[i]]);
      result[pivots_[i]] = Fraction(product(scaled[i], denominators_[pivots_[i]]),
                                    product(determinant(), denominators_[column]));
    }
    return result;
  }

 private:
  const Polynomial& determinant() const { return rows_[pivots_.size() - 1][pivots_.back()]; }
  Polynomial product(const Polynomial& a, const Polynomial& b) {
    return a.is_zero() || b.is_zero() ? zero_ : budget_.multiply(a, b);
  }

  Budget& budget_;
  Polynomial zero_;
  std::vector<std::vector<Polynomial>> rows_;
  std::vector<Polynomial> denominators_;
  std::vector<std::size_t> pivots_;
};

}  // namespace

std::vector<std::optional<FractionVector>> dependencies(int variables,
                                                        const FractionMatrix& vectors,
                                                        Budget& budget) {
  FractionFreeEchelon echelon(variables, vectors, budget);
  std::vector<std::optional<FractionVector>> result(vectors.size());
  for (std::size_t column = 0; column < vectors.size(); ++column)
    if (!echelon.eliminate(column)) result[column] = echelon.coefficients(column);
  return result;
}

bool are_independent(int variables, const FractionMatrix& vectors, Budget& budget) {
  FractionFreeEchelon echelon(variables, vectors, budget);
  for (std::size_t column = 0; column < vectors.size(); ++column)
    if (!echelon.eliminate(column)) return false;
  return true;
}

}  // namespace telescope
