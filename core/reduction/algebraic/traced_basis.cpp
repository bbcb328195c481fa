#include "core/reduction/algebraic/traced_basis.hpp"

#include <numeric>

namespace telescope {
namespace {

/// The leading coefficient of the product of the places to these powers.
Scalar leading_of_places(const System& system, const std::vector<int>& exponents) {
  Scalar product = system.trace().one();
  for (std::size_t j = 0; j < exponents.size(); ++j)
    product *= power(Univariate(system.places[j].leading()), exponents[j])[0];
  return product;
}

/// One step of a row reduction: lowers the degree of a row whose leading coefficients depend on
/// those of lower rows, and does the same to the basis. False if there is no such row.
bool lower_one_row(UnivariateMatrix& rows, TracedBasis& basis) {
  std::vector<int> degrees;
  for (const UnivariateVector& row : rows) degrees.push_back(largest_degree(row));
  std::vector<int> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return degrees[i]; });
  Echelon span;
  for (const int target : order) {
    ScalarVector leading;
    for (const Univariate& entry : rows[target]) leading.push_back(entry[degrees[target]]);
    const std::optional<ScalarVector> weights = span.insert(std::move(leading));
    if (!weights) continue;
    for (std::size_t k = 0; k < weights->size(); ++k) {
      const int source = order[k];
      const Univariate factor(-(*weights)[k], degrees[target] - degrees[source]);
      for (std::size_t j = 0; j < rows.size(); ++j)
        rows[target][j].add_product(factor, rows[source][j]);
      basis.shear(target, source, factor);
    }
    return true;
  }
  return false;
}

}  // namespace

TracedBasis basis_of(const System& system) {
  TracedBasis::Matrix connection{system.matrix, system.orders};
  const Scalar scale = system.denominator.leading().inverse();
  for (UnivariateVector& row : connection.numerators)
    for (Univariate& entry : row) entry = scale * entry;
  return {TracedRing(system.trace()), system.places, std::move(connection)};
}

TracedRow over_monic_places(const System& system, const Element& element) {
  TracedRow row{element.numerators, element.poles};
  row.poles.resize(system.places.size());
  const Scalar scale = leading_of_places(system, row.poles).inverse();
  for (Univariate& numerator : row.numerators) numerator = scale * numerator;
  return row;
}

Element element_of(const System& system, TracedBasis& basis, const TracedRow& row) {
  TracedRow result = basis.raised(basis.to_module(row), std::vector<int>(basis.places()));
  const Scalar scale = leading_of_places(system, result.poles);
  for (Univariate& numerator : result.numerators) numerator = scale * numerator;
  return {std::move(result.numerators), std::move(result.poles)};
}

Univariate reversed_polynomial(const Univariate& a, int degree) {
  ScalarVector coefficients(degree + 1);
  for (int k = 0; k <= a.degree(); ++k) coefficients[degree - k] = a[k];
  return Univariate(std::move(coefficients));
}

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

TracedBasis basis_at_infinity(const System& system) {
  // d/dz is -x^2 d/dx.
  const int below = system.denominator.degree();
  const int above = std::max(largest_degree(system.matrix), below - 1);
  const Univariate rest = reversed_polynomial(system.denominator, below);
  TracedBasis::Matrix connection{system.matrix, {above - below + 2, 1}};
  const Scalar scale = -rest.leading().inverse();
  for (UnivariateVector& row : connection.numerators)
    for (Univariate& entry : row) entry = scale * reversed_polynomial(entry, above);
  return {TracedRing(system.trace()),
          {Univariate(system.trace().one(), 1), rest},
          std::move(connection)};
}

std::vector<int> normalize_at_infinity(TracedBasis& basis, const TracedBasis& local) {
  // In terms of the local basis, w is `rows` times a rational function of degree `offset`.
  UnivariateMatrix module = local.module_in_basis().numerators;
  const int degree = largest_degree(module);
  for (UnivariateVector& row : module)
    for (Univariate& entry : row) entry = reversed_polynomial(entry, degree);
  int offset = local.module_in_basis().poles[0] - degree;
  for (int j = 0; j < basis.places(); ++j)
    offset -= basis.in_module().poles[j] * basis.field(j).degree();
  UnivariateMatrix rows;
  for (const UnivariateVector& row : basis.in_module().numerators) rows.push_back(row * module);

  while (lower_one_row(rows, basis)) continue;
  std::vector<int> tau;
  for (const UnivariateVector& row : rows) tau.push_back(largest_degree(row) + offset);
  return tau;
}

}  // namespace telescope
