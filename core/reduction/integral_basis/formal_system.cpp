#include "core/reduction/integral_basis/formal_system.hpp"

#include <algorithm>
#include <numeric>

#include "core/algebra/power_series.hpp"
#include "core/algebra/residue_matrix.hpp"

namespace telescope::integral_basis {
namespace {

int quotient_rounded_down(int a, int b) { return a / b - (a % b < 0 ? 1 : 0); }

LaurentMatrix expand_system(const System& system, int place, const ResidueField& field, int end) {
  // A is z^low times a quotient of power series.
  int low = 0;
  const int degree = system.denominator.degree();
  UnivariateVector unit;
  if (place == kAtInfinity) {
    low = std::min(0, degree - largest_degree(system.matrix) - 1);
    unit = series_at_infinity(-system.denominator, degree, end - low);
  } else {
    const int order = system.orders[place];
    low = 1 - order;
    unit = taylor_series(field, system.denominator, order + end - low);
    unit.erase(unit.begin(), unit.begin() + order);
  }
  const int count = end - low;
  const SeriesDivisor divisor(field, std::move(unit));
  LaurentMatrix matrix(system.rank(), std::vector<Laurent>(system.rank()));
  for (int i = 0; i < system.rank(); ++i) {
    for (int j = 0; j < system.rank(); ++j) {
      // The diagonal is never exact, so that there is a first grade that is not known.
      const Univariate& entry = system.matrix[i][j];
      if (entry.is_zero() && i != j) continue;
      UnivariateVector terms = place == kAtInfinity
                                   ? series_at_infinity(entry, degree - low - 1, count)
                                   : taylor_series(field, entry, count);
      matrix[i][j] = Laurent(low, divisor.divide(std::move(terms), count), end);
    }
  }
  return matrix;
}

}  // namespace

FormalSystem::FormalSystem(const System& system, int place, const ResidueField& field,
                           int precision)
    : trace_(system.trace()),
      field_(field),
      matrix_(expand_system(system, place, field, precision + 1)),
      basis_(identity_matrix(system.rank(), Laurent(0, {field.one()}))),
      weights_(system.rank()) {}

int FormalSystem::grade_of(int i, int j, int power) const {
  return power == Laurent::kExact ? power : power * ramification_ + weights_[j] - weights_[i];
}

int FormalSystem::power_at(int i, int j, int grade) const {
  return -quotient_rounded_down(weights_[j] - weights_[i] - grade, ramification_);
}

int FormalSystem::lowest_grade() const {
  int grade = Laurent::kExact;
  for (int i = 0; i < rank(); ++i)
    for (int j = 0; j < rank(); ++j) grade = std::min(grade, lowest_grade(i, j));
  return grade;
}

int FormalSystem::end_grade() const {
  int grade = Laurent::kExact;
  for (int i = 0; i < rank(); ++i)
    for (int j = 0; j < rank(); ++j) grade = std::min(grade, grade_of(i, j, matrix_[i][j].end()));
  return grade;
}

Univariate FormalSystem::weight_as_element(int i) const {
  return Univariate(trace_.integer(weights_[i]) * trace_.reciprocal(ramification_));
}

UnivariateMatrix FormalSystem::coefficient(int grade) const {
  UnivariateMatrix result = zero_matrix(rank());
  for (int i = 0; i < rank(); ++i) {
    for (int j = 0; j < rank(); ++j)
      if (const int power = power_at(i, j, grade); grade_of(i, j, power) == grade)
        result[i][j] = matrix_[i][j][power];
    if (grade == 0) result[i][i] -= weight_as_element(i);
  }
  return result;
}

void FormalSystem::add_to_element(int i, int j, const Univariate& factor) {
  const int shift = power_at(i, j, 0);
  for (int k = 0; k < rank(); ++k) {
    basis_[i][k].add_multiple(field_, factor, shift, basis_[j][k]);
    matrix_[i][k].add_multiple(field_, factor, shift, matrix_[j][k]);
  }
  matrix_[i][j].add_multiple(field_, factor, shift,
                             Laurent(0, {Univariate(trace_.integer(shift))}));
  const Univariate negated = -factor;
  for (int k = 0; k < rank(); ++k)
    matrix_[k][j].add_multiple(field_, negated, shift, matrix_[k][i]);
}

std::vector<int> FormalSystem::adapt_basis(UnivariateMatrix rows) {
  // A row that is zero at the earlier pivots involves no element that has changed.
  std::vector<int> pivots;
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const int pivot = std::ranges::find_if_not(*row, &Univariate::is_zero) - row->begin();
    if (pivot == rank()) continue;
    pivots.push_back(pivot);
    const Univariate inverse = field_.inverse((*row)[pivot]);
    for (int j = pivot + 1; j < rank(); ++j) {
      if ((*row)[j].is_zero()) continue;
      const Univariate factor = field_.multiply((*row)[j], inverse);
      add_to_element(pivot, j, factor);
      for (auto later = row + 1; later != rows.end(); ++later)
        (*later)[j] -= field_.multiply(factor, (*later)[pivot]);
    }
    for (auto later = row + 1; later != rows.end(); ++later) (*later)[pivot] = {};
  }
  return pivots;
}

void FormalSystem::add_to_weights(const std::vector<int>& steps, int numerator, int denominator) {
  ramification_ *= denominator;
  int common = ramification_;
  for (int i = 0; i < rank(); ++i) {
    weights_[i] = weights_[i] * denominator + steps[i] * numerator;
    common = std::gcd(common, weights_[i]);
  }
  ramification_ /= common;
  for (int& weight : weights_) weight /= common;
}

void FormalSystem::round_weights() {
  for (int& weight : weights_) weight = quotient_rounded_down(weight, ramification_);
  ramification_ = 1;
}

Laurent FormalSystem::entry_from(const std::vector<UnivariateMatrix>& coefficients, int first_grade,
                                 int i, int j, bool is_exact) const {
  const int low = power_at(i, j, first_grade);
  const int end = power_at(i, j, first_grade + coefficients.size());
  UnivariateVector terms;
  for (int power = low; power < end; ++power)
    terms.push_back(coefficients[grade_of(i, j, power) - first_grade][i][j]);
  return {low, std::move(terms), is_exact ? Laurent::kExact : end};
}

void FormalSystem::transform(const std::vector<UnivariateMatrix>& gauge,
                             const std::vector<UnivariateMatrix>& coefficients, int first_grade) {
  LaurentMatrix basis(rank(), std::vector<Laurent>(rank()));
  for (int i = 0; i < rank(); ++i) {
    for (int j = 0; j < rank(); ++j) {
      matrix_[i][j] = entry_from(coefficients, first_grade, i, j, false);
      const Laurent factor = entry_from(gauge, 0, i, j, true);
      for (int power = factor.valuation(); power < power_at(i, j, gauge.size()); ++power) {
        const Univariate term = factor[power];
        for (int k = 0; k < rank(); ++k)
          basis[i][k].add_multiple(field_, term, power, basis_[j][k]);
      }
    }
    matrix_[i][i].add_multiple(field_, weight_as_element(i), 0, Laurent(0, {field_.one()}));
  }
  basis_ = std::move(basis);
}

}  // namespace telescope::integral_basis
