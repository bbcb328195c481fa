// Rows and matrices of polynomials. The templates take any `Value` with Univariate's arithmetic.
#pragma once

#include <algorithm>
#include <vector>

#include "core/algebra/univariate.hpp"

namespace telescope {

template <class Value>
using RowsOf = std::vector<std::vector<Value>>;

/// -1 if all entries are zero.
int largest_degree(const UnivariateVector& row);
int largest_degree(const UnivariateMatrix& matrix);

/// The indices of the diagonal blocks into which a square matrix falls when they are reordered.
std::vector<std::vector<int>> diagonal_blocks(const UnivariateMatrix& matrix);

/// `x^degree * a(1/x)`, where no degree is higher.
Univariate reversed_polynomial(const Univariate& a, int degree);
UnivariateMatrix reversed_entries(UnivariateMatrix matrix, int degree);

/// Adds `factor * term` to `sum`, which grows to its length.
void add_row_product(UnivariateVector& sum, const Univariate& factor, const UnivariateVector& term);

/// The row `row * matrix`. The row may be short.
template <class Value>
std::vector<Value> row_times(const std::vector<Value>& row, const RowsOf<Value>& matrix) {
  std::vector<Value> result(matrix.empty() ? 0 : matrix.front().size());
  for (std::size_t i = 0; i < row.size(); ++i)
    if (!row[i].is_zero())
      for (std::size_t j = 0; j < result.size(); ++j) result[j].add_product(row[i], matrix[i][j]);
  return result;
}

template <class Value>
RowsOf<Value> identity_matrix(std::size_t size, const Value& one) {
  RowsOf<Value> matrix(size, std::vector<Value>(size));
  for (std::size_t i = 0; i < size; ++i) matrix[i][i] = one;
  return matrix;
}

/// The row `row * p(matrix)` in a quotient ring, by Horner's rule. The coefficients of p, lowest
/// first, are anything that multiplies a `Value`.
template <class Ring, class Value, class Coefficient>
std::vector<Value> row_times_polynomial(const Ring& ring, const std::vector<Value>& row,
                                        const std::vector<Coefficient>& polynomial,
                                        const RowsOf<Value>& matrix) {
  std::vector<Value> sum(row.size());
  for (std::size_t k = polynomial.size(); k-- > 0;) {
    sum = row_times(sum, matrix);
    for (std::size_t i = 0; i < row.size(); ++i) {
      sum[i].add_product(polynomial[k], row[i]);
      ring.normalize(sum[i]);
    }
  }
  return sum;
}

/// Divides all entries by the polynomial, if it divides them all and they are not all zero.
template <class Value>
bool cancel_from_row(std::vector<Value>& row, const Value& divisor) {
  if (std::ranges::all_of(row, &Value::is_zero)) return false;
  std::vector<Value> quotients;
  for (const Value& entry : row) {
    auto division = divide(entry, divisor);
    if (!division.remainder.is_zero()) return false;
    quotients.push_back(std::move(division.quotient));
  }
  row = std::move(quotients);
  return true;
}

}  // namespace telescope
