#include "core/reduction/integral_basis/hermite_step.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace telescope::integral_basis {
namespace {

struct PivotChoice {
  int row = -1;
  int column = -1;
  int valuation = 0;
};

/// An entry of least valuation, in the shortest row that has one: that keeps the matrix sparse.
PivotChoice choose_pivot(const LocalRing& ring, const UnivariateMatrix& rows) {
  std::multimap<std::size_t, int> by_length;
  for (int i = 0; i < std::ssize(rows); ++i)
    by_length.emplace(rows[i].size() - std::ranges::count(rows[i], Univariate()), i);
  PivotChoice best{.valuation = ring.precision()};
  for (const auto& [length, i] : by_length)
    for (int j = 0; j < std::ssize(rows[i]) && best.valuation > 0; ++j)
      if (const int found = ring.valuation(rows[i][j], best.valuation); found < best.valuation)
        best = {i, j, found};
  return best;
}

}  // namespace

HermiteStep::HermiteStep(const Univariate& place, int order, const UnivariateMatrix& matrix,
                         const Univariate& unit)
    : order_(order), field_(place), ring_(place, 1) {
  // The paper always works modulo q^order. A lower power is cheaper, and one elimination then
  // serves all poles.
  for (;; ring_ = LocalRing(place, ring_.precision() + 1)) {
    matrix_ = matrix;
    for (UnivariateVector& row : matrix_)
      for (Univariate& entry : row)
        entry = ring_.multiply(ring_.normalized(std::move(entry)), unit);
    if (depends_on_pole()) return;
    if (std::optional<Elimination> found = eliminate(matrix_)) {
      eliminations_[0] = std::move(*found);
      return;
    }
  }
}

std::optional<HermiteStep::Elimination> HermiteStep::eliminate(UnivariateMatrix rows) const {
  Elimination pivots;
  while (pivots.size() < rows.size()) {
    const auto [row, column, valuation] = choose_pivot(ring_, rows);
    if (row < 0) return std::nullopt;
    const UnivariateVector taken = std::exchange(rows[row], {});
    const Univariate divisor = power(ring_.place(), valuation);
    const Univariate inverse = ring_.inverse(divide(taken[column], divisor).quotient);
    Pivot pivot{row,
                column,
                {},
                field_.normalized(inverse),
                power(ring_.place(), defect() - valuation),
                UnivariateVector(rows.size())};
    for (const Univariate& entry : taken)
      pivot.entries.push_back(field_.normalized(divide(entry, divisor).quotient));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].empty()) continue;
      pivot.multipliers[i] = ring_.multiply(divide(rows[i][column], divisor).quotient, inverse);
      ring_.subtract_multiple(rows[i], pivot.multipliers[i], taken);
    }
    pivots.push_back(std::move(pivot));
  }
  return pivots;
}

const HermiteStep::Elimination& HermiteStep::elimination(int pole) {
  if (!depends_on_pole()) return eliminations_.at(0);
  if (const auto known = eliminations_.find(pole); known != eliminations_.end())
    return known->second;
  UnivariateMatrix rows = matrix_;
  const Univariate& place = ring_.place();
  const Univariate diagonal = place.leading().trace().integer(pole) * power(place, order_ - 1);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i][i] -= diagonal;
  std::optional<Elimination> found = eliminate(std::move(rows));
  if (!found) throw std::logic_error("a Hermite step has no solution: the basis is not integral");
  return eliminations_[pole] = std::move(*found);
}

UnivariateVector HermiteStep::solve(int pole, UnivariateVector target) {
  const Elimination& pivots = elimination(pole);
  UnivariateVector solution(target.size());
  for (const Pivot& pivot : pivots) {
    const Univariate weight = field_.multiply(target[pivot.column], pivot.inverse);
    field_.subtract_multiple(target, weight, pivot.entries);
    solution[pivot.row] = weight * pivot.lift;
  }
  // From the reduced rows back to the given ones.
  for (std::size_t k = pivots.size(); k-- > 0;) {
    const Pivot& pivot = pivots[k];
    Univariate weight = std::exchange(solution[pivot.row], {});
    for (std::size_t i = 0; i < solution.size(); ++i)
      weight.subtract_product(solution[i], pivot.multipliers[i]);
    solution[pivot.row] = ring_.normalized(std::move(weight));
  }
  return solution;
}

}  // namespace telescope::integral_basis
