#include "core/reduction/integral_basis/field_matrix.hpp"

#include <algorithm>
#include <utility>

#include "core/algebra/echelon.hpp"

namespace telescope::integral_basis {
namespace {

UnivariateVector row_times(const ResidueField& field, const UnivariateVector& row,
                           const UnivariateMatrix& matrix) {
  UnivariateVector image = row * matrix;
  for (Univariate& entry : image) field.normalize(entry);
  return image;
}

/// Row i of `polynomial(matrix)`.
UnivariateVector row_of_value(const ResidueField& field, const Univariate& polynomial,
                              const UnivariateMatrix& matrix, std::size_t i) {
  UnivariateVector row(matrix.size());
  for (int k = polynomial.degree(); k >= 0; --k) {
    row = row_times(field, row, matrix);
    row[i] += Univariate(polynomial[k]);
  }
  return row;
}

/// The first relation over K among the images of the row under the powers of the matrix.
Univariate annihilator_of_row(const ResidueField& field, UnivariateVector row,
                              const UnivariateMatrix& matrix) {
  for (Echelon images;; row = row_times(field, row, matrix)) {
    ScalarVector flat;
    for (const Univariate& entry : row)
      for (int k = 0; k < field.degree(); ++k) flat.push_back(entry[k]);
    if (std::optional<ScalarVector> weights = images.insert(std::move(flat)))
      return Univariate(field.modulus().leading(), images.rank()) - Univariate(std::move(*weights));
  }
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
  UnivariateMatrix value = zero_matrix(matrix.size());
  for (int k = polynomial.degree(); k >= 0; --k) {
    UnivariateMatrix next = zero_matrix(matrix.size());
    for (std::size_t i = 0; i < matrix.size(); ++i) next[i][i] = Univariate(polynomial[k]);
    add_product(field, next, value, matrix);
    value = std::move(next);
  }
  return value;
}

Univariate minimal_polynomial(const ResidueField& field, const UnivariateMatrix& matrix) {
  Univariate minimal(field.modulus().leading());
  const int size = matrix.size();
  for (int i = 0; i < size && minimal.degree() < size * field.degree(); ++i)
    minimal = minimal * annihilator_of_row(field, row_of_value(field, minimal, matrix, i), matrix);
  return minimal;
}

Univariate radical(const Univariate& polynomial) {
  return divide(polynomial, gcd(polynomial, polynomial.derivative())).quotient;
}

JordanSplit::JordanSplit(const ResidueField& field, UnivariateMatrix matrix,
                         const Univariate& minimal)
    : field_(field),
      matrix_(std::move(matrix)),
      semisimple_(matrix_),
      radical_(radical(minimal)),
      slope_inverse_(inverse_modulo(radical_.derivative(), radical_).value()) {
  if (radical_.degree() == minimal.degree()) return;
  // Newton's iteration for a root of the radical.
  for (UnivariateMatrix error; !is_zero_matrix(error = evaluate(field, radical_, semisimple_));)
    add_product(field, semisimple_, error, evaluate(field, slope_inverse_, semisimple_), true);
}

bool JordanSplit::commutes(const UnivariateMatrix& term) const {
  UnivariateMatrix commutator = zero_matrix(term.size());
  add_product(field_, commutator, semisimple_, term);
  add_product(field_, commutator, term, semisimple_, true);
  return is_zero_matrix(commutator);
}

UnivariateMatrix JordanSplit::divide_by_commutator(const UnivariateMatrix& term) {
  // Let u and v be multiplication by S from the left and from the right, and write m[...] for
  // divided differences. Then m[u,v] / m'(u) projects on the matrices that commute with S, and it
  // equals 1 - (u - v) m[u,u,v] / m'(u). Three nested Horner schemes give m[u,u,v].
  const UnivariateMatrix zero = zero_matrix(term.size());
  UnivariateMatrix first = zero;
  UnivariateMatrix second = zero;
  UnivariateMatrix third = zero;
  for (int k = radical_.degree(); k >= 2; --k) {
    const UnivariateMatrix old_first = std::exchange(first, zero);
    add_scaled(first, radical_[k], term);
    add_product(field_, first, old_first, semisimple_);
    const UnivariateMatrix old_second = std::exchange(second, first);
    add_product(field_, second, semisimple_, old_second);
    const UnivariateMatrix old_third = std::exchange(third, second);
    add_product(field_, third, semisimple_, old_third);
  }
  if (slope_inverse_at_semisimple_.empty())
    slope_inverse_at_semisimple_ = evaluate(field_, slope_inverse_, semisimple_);
  UnivariateMatrix quotient = zero;
  add_product(field_, quotient, slope_inverse_at_semisimple_, third);
  return quotient;
}

UnivariateMatrix JordanSplit::make_commute(UnivariateMatrix& term) {
  // What a round leaves undone is a commutator with N, so the rounds end.
  UnivariateMatrix total = zero_matrix(term.size());
  while (!commutes(term)) {
    const UnivariateMatrix part = divide_by_commutator(term);
    add_product(field_, term, matrix_, part, true);
    add_product(field_, term, part, matrix_);
    add_scaled(total, radical_.leading(), part);
  }
  return total;
}

}  // namespace telescope::integral_basis
