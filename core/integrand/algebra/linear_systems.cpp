#include "core/integrand/algebra/linear_systems.hpp"

#include "core/integrand/elimination.hpp"

namespace telescope {

std::vector<Combination> solve_in_algebra(Algebra& algebra,
                                          std::vector<std::vector<Combination>> columns,
                                          std::vector<Combination> right) {
  const std::size_t size = right.size();
  columns.push_back(std::move(right));
  for (std::size_t i = 0; i < size; ++i) {
    std::size_t pivot = i;
    while (pivot + 1 < size && columns[i][pivot].empty()) ++pivot;
    const Combination inverse = algebra.inverse(columns[i][pivot]);
    for (auto& column : columns) std::swap(column[i], column[pivot]);
    for (std::size_t j = i + 1; j <= size; ++j) {
      std::vector<Combination>& column = columns[j];
      column[i] = algebra.multiply(column[i], inverse);
      for (std::size_t k = 0; k < size; ++k)
        if (k != i)
          column[k] = algebra.subtract(column[k], algebra.multiply(columns[i][k], column[i]));
    }
  }
  return std::move(columns.back());
}

bool is_invertible(Algebra& algebra, const std::vector<std::vector<Combination>>& matrix) {
  const int variables = algebra.variables().count();
  FractionMatrix rational;
  bool is_rational = true;
  for (const std::vector<Combination>& row : matrix) {
    rational.emplace_back();
    for (const Combination& entry : row) {
      const std::optional<Fraction> value = as_fraction(variables, entry);
      is_rational = is_rational && value;
      if (value) rational.back().push_back(*value);
    }
  }
  if (is_rational) return are_independent(variables, rational, algebra.budget());
  try {
    solve_in_algebra(algebra, matrix, std::vector<Combination>(matrix.size()));
    return true;
  } catch (const DivisionByZero&) {
    return false;
  }
}

}  // namespace telescope
