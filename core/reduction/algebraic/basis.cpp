#include "core/reduction/algebraic/basis.hpp"

#include <climits>
#include <functional>

#include "core/algebra/krylov.hpp"
#include "core/reduction/algebraic/monomial_ring.hpp"
#include "core/reduction/algebraic/traced_ring.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

template <class Ring>
AlgebraicBasis<Ring>::AlgebraicBasis(Ring ring, const Vector& places, Matrix connection)
    : ring_(std::move(ring)),
      fields_(places.begin(), places.end()),
      connection_(std::move(connection)),
      in_module_{identity_matrix(rank(), ring_.number(Fraction(0, 1))),
                 std::vector<int>(places.size())},
      module_in_basis_(in_module_) {}

template <class Ring>
auto AlgebraicBasis<Ring>::product(const std::vector<int>& exponents) -> const Value& {
  Value& known = products_[exponents];
  if (!known.is_zero()) return known;
  int last = places() - 1;
  while (last >= 0 && exponents[last] == 0) --last;
  if (last < 0) return known = ring_.number(Fraction(0, 1));
  std::vector<int> rest = exponents;
  rest[last] = 0;
  if (std::ranges::count(rest, 0) == places())
    return known = power(field(last).modulus(), exponents[last]);
  return known = product(rest) * place_power(last, exponents[last]);
}

template <class Ring>
auto AlgebraicBasis<Ring>::place_power(int place, int exponent) -> const Value& {
  std::vector<int> exponents(places());
  exponents[place] = exponent;
  return product(exponents);
}

template <class Ring>
auto AlgebraicBasis<Ring>::cofactor(int place) -> const Value& {
  std::vector<int> exponents = connection_.poles;
  --exponents[place];
  return product(exponents);
}

template <class Ring>
auto AlgebraicBasis<Ring>::residue(int place) -> const RowsOf<Value>& {
  RowsOf<Value>& known = residues_[place];
  if (!known.empty()) return known;
  const Field& residues = field(place);
  const Value scale = residues.inverse(residues.normalized(logarithmic_derivative(place)));
  known = connection_.numerators;
  for (Vector& row : known)
    for (Value& entry : row) entry = residues.multiply(residues.normalized(entry), scale);
  return known;
}

template <class Ring>
auto AlgebraicBasis<Ring>::pole_derivatives(int place, int order) -> RowsOf<Value> {
  RowsOf<Value> rows = connection_.numerators;
  const Value diagonal = ring_.number(Fraction(0, order)) * logarithmic_derivative(place);
  for (int i = 0; i < rank(); ++i) rows[i][i] -= diagonal;
  return rows;
}

template <class Ring>
const FractionVector& AlgebraicBasis<Ring>::exponents(int place) {
  FractionVector& known = exponents_[place];
  if (!known.empty()) return known;
  // The minimal polynomial of the residue is that of a generic row.
  Random random(0);
  Vector row(rank());
  for (Value& entry : row)
    entry = Ring::detached(ring_.number(Fraction(0, random.between(1, Scalar::kSmall))));
  const auto map = [&](const Vector& image) { return row_times(image, residue(place)); };
  return known = ring_.rational_roots(
             minimal_polynomial_of_row(field(place), field(place).one(), std::move(row), map));
}

template <class Ring>
auto AlgebraicBasis<Ring>::times_residue(int place, const Vector& row,
                                         const FractionVector& polynomial) -> Vector {
  Vector coefficients;
  for (const Fraction& coefficient : polynomial) coefficients.push_back(ring_.number(coefficient));
  return row_times_polynomial(field(place), row, coefficients, residue(place));
}

template <class Ring>
auto AlgebraicBasis<Ring>::eigenspaces_but(int place, const FractionVector& exponents) -> Subspace {
  const FractionVector annihilator = polynomial_with_roots(exponents);
  RowsOf<Value> images = identity_matrix(rank(), field(place).one());
  for (Vector& row : images) row = times_residue(place, row, annihilator);
  return span_modulo(field(place), images);
}

template <class Ring>
auto AlgebraicBasis<Ring>::times(const Row& row, const Matrix& matrix) -> Row {
  Row result{row_times(row.numerators, matrix.numerators), matrix.poles};
  for (std::size_t j = 0; j < row.poles.size(); ++j) result.poles[j] += row.poles[j];
  return result;
}

template <class Ring>
auto AlgebraicBasis<Ring>::raised(Row row, std::vector<int> poles) -> Row {
  row.raise_poles(std::move(poles), std::bind_front(&AlgebraicBasis::product, this));
  return row;
}

template <class Ring>
void AlgebraicBasis<Ring>::add(Row& sum, Row term) {
  if (sum.numerators.empty()) {
    sum = std::move(term);
    return;
  }
  sum = raised(std::move(sum), term.poles);
  term = raised(std::move(term), sum.poles);
  for (int i = 0; i < rank(); ++i) sum.numerators[i] += term.numerators[i];
}

template <class Ring>
void AlgebraicBasis<Ring>::shear(int target, int source, const Value& factor) {
  if (factor.is_zero()) return;
  for (Matrix* matrix : {&connection_, &in_module_})
    for (int j = 0; j < rank(); ++j)
      matrix->numerators[target][j].add_product(factor, matrix->numerators[source][j]);
  connection_.numerators[target][source].add_product(ring_.derive(factor), denominator());
  for (Matrix* matrix : {&connection_, &module_in_basis_})
    for (Vector& row : matrix->numerators) row[source].subtract_product(factor, row[target]);
  residues_.clear();
}

template <class Ring>
void AlgebraicBasis<Ring>::adopt(const Subspace& subspace) {
  for (const PivotedRow<Value>& row : subspace)
    for (int i = 0; i < row.pivot(); ++i) shear(row.pivot(), i, row.entries[i]);
}

template <class Ring>
void AlgebraicBasis<Ring>::rescale(Matrix& matrix, int place, const std::vector<int>& rows,
                                   const std::vector<int>& columns, int least_pole) {
  const Value& q = field(place).modulus();
  // The pole of each entry. Once one is known to stay, no other has to go below it.
  std::vector<int> poles;
  int highest = least_pole;
  for (int i = 0; i < rank(); ++i) {
    for (int j = 0; j < rank(); ++j) {
      Value& entry = matrix.numerators[i][j];
      int& pole = poles.emplace_back(matrix.poles[place] - rows[i] + columns[j]);
      for (; !entry.is_zero() && pole > highest; --pole) {
        auto division = divide(entry, q);
        if (!division.remainder.is_zero()) break;
        entry = std::move(division.quotient);
      }
      if (!entry.is_zero()) highest = std::max(highest, pole);
    }
  }
  auto pole = poles.begin();
  for (Vector& row : matrix.numerators) {
    for (Value& entry : row) {
      if (!entry.is_zero() && *pole < highest) entry = entry * place_power(place, highest - *pole);
      ++pole;
    }
  }
  matrix.poles[place] = highest;
}

template <class Ring>
void AlgebraicBasis<Ring>::scale(int place, const std::vector<int>& powers) {
  const std::vector<int> none(rank());
  if (powers == none) return;
  const Value logarithmic = logarithmic_derivative(place);
  for (int i = 0; i < rank(); ++i)
    connection_.numerators[i][i].add_product(ring_.number(Fraction(0, powers[i])), logarithmic);
  rescale(connection_, place, powers, powers, 1);
  rescale(in_module_, place, powers, none, INT_MIN);
  rescale(module_in_basis_, place, none, powers, INT_MIN);
  residues_.clear();
  exponents_.erase(place);
}

template <class Ring>
void AlgebraicBasis<Ring>::enlarge(int place, const Subspace& subspace) {
  adopt(subspace);
  std::vector<int> powers(rank());
  for (const PivotedRow<Value>& row : subspace) powers[row.pivot()] = -1;
  scale(place, powers);
}

template class AlgebraicBasis<TracedRing>;
template class AlgebraicBasis<MonomialRing>;

FractionVector polynomial_with_roots(const FractionVector& roots) {
  FractionVector coefficients{Fraction(0, 1)};
  for (const Fraction& root : roots) {
    coefficients.emplace(coefficients.begin());
    for (std::size_t k = 0; k + 1 < coefficients.size(); ++k)
      coefficients[k] = coefficients[k] - root * coefficients[k + 1];
  }
  return coefficients;
}

std::vector<int> integer_exponents(const FractionVector& exponents) {
  std::vector<int> integers;
  for (const Fraction& exponent : exponents) {
    const std::optional<Integer> integer = exponent.integer();
    if (!integer) continue;
    require_exponent_in_range(integer->small().value_or(INT64_MAX));
    integers.push_back(integer->small().value());
  }
  return integers;
}

}  // namespace telescope
