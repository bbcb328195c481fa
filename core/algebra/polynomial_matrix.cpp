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
