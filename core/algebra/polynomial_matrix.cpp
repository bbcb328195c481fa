#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {

int largest_degree(const UnivariateVector& row) {
  int degree = -1;
  for (const Univariate& entry : row) degree = std::max(degree, entry.degree());
  return degree;
}

int largest_degree(const UnivariateMatrix& matrix) {
  int degree = -1;
  for (const UnivariateVector& row : matrix) degree = std::max(degree, largest_degree(row));
  return degree;
}

std::vector<std::vector<int>> diagonal_blocks(const UnivariateMatrix& matrix) {
  std::vector<std::vector<int>> groups;
  std::vector<bool> is_taken(matrix.size());
  for (int first = 0; first < static_cast<int>(matrix.size()); ++first) {
    if (is_taken[first]) continue;
    is_taken[first] = true;
    std::vector<int> group{first};
    for (std::size_t done = 0; done < group.size(); ++done) {
      for (int j = 0; j < static_cast<int>(matrix.size()); ++j) {
        const int i = group[done];
        if (is_taken[j] || (matrix[i][j].is_zero() && matrix[j][i].is_zero())) continue;
        is_taken[j] = true;
        group.push_back(j);
      }
    }
    std::ranges::sort(group);
    groups.push_back(std::move(group));
  }
  return groups;
}

Univariate reversed_polynomial(const Univariate& a, int degree) {
  ScalarVector coefficients(degree + 1);
  for (int k = 0; k <= a.degree(); ++k) coefficients[degree - k] = a[k];
  return Univariate(std::move(coefficients));
}

UnivariateMatrix reversed_entries(UnivariateMatrix matrix, int degree) {
  for (UnivariateVector& row : matrix)
    for (Univariate& entry : row) entry = reversed_polynomial(entry, degree);
  return matrix;
}

void add_row_product(UnivariateVector& sum, const Univariate& factor,
                     const UnivariateVector& term) {
  if (factor.is_zero()) return;
  sum.resize(std::max(sum.size(), term.size()));
  for (std::size_t i = 0; i < term.size(); ++i) sum[i].add_product(factor, term[i]);
}

}  // namespace telescope
