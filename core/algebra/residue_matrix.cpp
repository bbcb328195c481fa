#include "core/algebra/residue_matrix.hpp"

#include <algorithm>

#include "core/algebra/krylov.hpp"
#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {
namespace {

ScalarVector coordinates_over_base(const ResidueField& field, UnivariateVector row) {
  ScalarVector coordinates;
  for (Univariate& entry : row) {
    field.normalize(entry);
    for (int k = 0; k < field.degree(); ++k) coordinates.push_back(entry[k]);
  }
  return coordinates;
}

/// The minimal polynomial over K of the row.
Univariate annihilator_of_row(const ResidueField& field, UnivariateVector row,
                              const UnivariateMatrix& matrix) {
  const auto times_matrix = [&](const ScalarVector& coordinates) {
    UnivariateVector entries;
    for (auto first = coordinates.begin(); first != coordinates.end(); first += field.degree())
      entries.emplace_back(ScalarVector(first, first + field.degree()));
    return coordinates_over_base(field, entries * matrix);
  };
  return Univariate(minimal_polynomial_of_row(BaseField(), field.modulus().leading(),
                                              coordinates_over_base(field, std::move(row)),
                                              times_matrix));
}

}  // namespace

UnivariateMatrix zero_matrix(std::size_t size) { return {size, UnivariateVector(size)}; }

bool is_zero_matrix(const UnivariateMatrix& matrix) {
  return std::ranges::all_of(matrix, EchelonOver<ResidueField>::is_zero);
}

void add_scaled(UnivariateMatrix& sum, const Scalar& factor, const UnivariateMatrix& term) {
  for (std::size_t i = 0; i < sum.size(); ++i)
    for (std::size_t j = 0; j < sum.size(); ++j) sum[i][j].add_product(factor, term[i][j]);
}

void add_product(const ResidueField& field, UnivariateMatrix& sum, const UnivariateMatrix& a,
                 const UnivariateMatrix& b, bool subtract) {
  for (std::size_t k = 0; k < sum.size(); ++k) {
    std::vector<std::size_t> columns;
    for (std::size_t j = 0; j < sum.size(); ++j)
      if (!b[k][j].is_zero()) columns.push_back(j);
    for (std::size_t i = 0; i < sum.size(); ++i) {
      if (a[i][k].is_zero()) continue;
      for (const std::size_t j : columns)
        subtract ? sum[i][j].subtract_product(a[i][k], b[k][j])
                 : sum[i][j].add_product(a[i][k], b[k][j]);
    }
  }
  for (UnivariateVector& row : sum)
    for (Univariate& entry : row) field.normalize(entry);
}

UnivariateMatrix evaluate(const ResidueField& field, const Univariate& polynomial,
                          const UnivariateMatrix& matrix) {
  UnivariateMatrix value = identity_matrix(matrix.size(), field.one());
  for (UnivariateVector& row : value)
    row = row_times_polynomial(field, row, polynomial.coefficients(), matrix);
  return value;
}

Univariate minimal_polynomial(const ResidueField& field, const UnivariateMatrix& matrix) {
  Trace& trace = field.modulus().leading().trace();
  UnivariateVector generic(matrix.size());
  for (Univariate& entry : generic) entry = Univariate(trace.random());
  return annihilator_of_row(field, std::move(generic), matrix);
}

}  // namespace telescope
