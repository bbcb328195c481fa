// Bareiss's fraction-free elimination (1968) over an integral domain. It takes no gcd: every entry
// is a minor of the matrix.
#pragma once

#include <algorithm>
#include <vector>

namespace telescope {

/// Finds the relations between vectors of one length, which are the columns of its matrix.
///
/// The `Domain` has a type `Value`, with `is_zero` and negation, and the members `zero`, `one`,
/// `multiply`, `subtract_product(target, a, b)`, `exact_quotient`, and `size`, by which pivots are
/// chosen. Before a step, its `charge` is told how many entries that changes.
template <class Domain>
class Bareiss {
 public:
  using Value = typename Domain::Value;
  using Vector = std::vector<Value>;

  Bareiss(Domain domain, std::vector<Vector> vectors)
      : domain_(std::move(domain)), rows_(vectors.empty() ? 0 : vectors.front().size()) {
    for (Vector& vector : vectors)
      for (std::size_t i = 0; i < rows_.size(); ++i) rows_[i].push_back(std::move(vector[i]));
  }

  /// Makes a column the next pivot, if it is independent of those before. Columns come in order.
  bool eliminate(std::size_t column) {
    const auto top = rows_.begin() + pivots_.size();
    auto best = rows_.end();
    for (auto row = top; row != rows_.end(); ++row)
      if (!(*row)[column].is_zero() &&
          (best == rows_.end() || domain_.size((*row)[column]) < domain_.size((*best)[column])))
        best = row;
    if (best == rows_.end()) return false;
    std::iter_swap(top, best);
    domain_.charge((rows_.end() - top) * (top->size() - column));
    for (auto row = top + 1; row != rows_.end(); ++row) {
      for (std::size_t j = column + 1; j < row->size(); ++j) {
        Value& entry = (*row)[j];
        entry = domain_.multiply((*top)[column], entry);
        domain_.subtract_product(entry, (*row)[column], (*top)[j]);
        if (!pivots_.empty()) entry = domain_.exact_quotient(entry, last_pivot());
      }
    }
    pivots_.push_back(column);
    return true;
  }

  /// For the column that has just failed to become a pivot: the weights of a vanishing sum of the
  /// columns up to it. Its own is not zero; those of the other dependent columns are.
  Vector relation(std::size_t column) {
    Vector weights(column + 1, domain_.zero());
    weights[column] = pivots_.empty() ? domain_.one() : last_pivot();
    for (std::size_t i = pivots_.size(); i-- > 0;) {
      Value sum = domain_.zero();
      for (std::size_t j = pivots_[i] + 1; j <= column; ++j)
        if (!weights[j].is_zero()) domain_.subtract_product(sum, rows_[i][j], weights[j]);
      // By Cramer's rule the division is exact.
      if (!sum.is_zero()) weights[pivots_[i]] = domain_.exact_quotient(sum, rows_[i][pivots_[i]]);
    }
    return weights;
  }

  /// The minor of the pivots' rows and columns.
  const Value& last_pivot() const { return rows_[pivots_.size() - 1][pivots_.back()]; }

 private:
  Domain domain_;
  std::vector<Vector> rows_;
  std::vector<std::size_t> pivots_;
};

/// Polynomials in one variable over a field, as a `Domain`.
template <class Element>
struct UnivariateDomain {
  using Value = Element;
  Value unit;

  static Value zero() { return {}; }
  Value one() const { return unit; }
  static Value multiply(const Value& a, const Value& b) { return a * b; }
  static void subtract_product(Value& target, const Value& a, const Value& b) {
    target.subtract_product(a, b);
  }
  static Value exact_quotient(const Value& a, const Value& b) { return divide(a, b).quotient; }
  static int size(const Value& a) { return a.degree(); }
  static void charge(std::size_t /*entries*/) {}
};

}  // namespace telescope
