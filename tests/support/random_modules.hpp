// Random modules over Q(x, t) with awkward singularities, and random elements of them.
#pragma once

#include "core/arithmetic/random.hpp"
#include "core/reduction/system.hpp"

namespace telescope {

/// A polynomial in x and t with small coefficients, of exactly this degree in x.
inline Fraction random_bivariate(Random& random, int degree) {
  std::vector<std::pair<Integer, Exponents>> terms{{random.between(1, 3), {degree, 0}}};
  for (int i = 0; i < degree; ++i)
    for (int j = 0; j < 2; ++j) terms.emplace_back(random.between(-4, 4), Exponents{i, j});
  return Polynomial::from_terms(2, std::move(terms));
}

/// Replaces basis element i by `b_i + factor * b_j`, or by `factor * b_i` if i is j. The matrix
/// is that of the derivation in `variable`.
inline void change_basis_element(FractionMatrix& matrix, int i, int j, const Fraction& factor,
                                 int variable = 0) {
  if (i == j) {
    for (Fraction& entry : matrix[i]) entry = entry * factor;
    matrix[i][i] = matrix[i][i] + factor.derivative(variable);
    for (FractionVector& row : matrix) row[i] = row[i] / factor;
    return;
  }
  for (std::size_t k = 0; k < matrix.size(); ++k)
    matrix[i][k] = matrix[i][k] + factor * matrix[j][k];
  matrix[i][j] = matrix[i][j] + factor.derivative(variable);
  for (FractionVector& row : matrix) row[j] = row[j] - factor * row[i];
}

/// A module of rank 1 to 3 with t as a constant. It mixes integer and fractional exponents,
/// logarithms, irregular and ramified singularities, at places of degree 1 to 3 and at infinity,
/// and hides them by a change of basis. Its exponents are below 8 in size.
inline Module random_module(std::uint64_t seed) {
  Random random(seed);
  const auto number = [&](int low, int high) { return Fraction(2, random.between(low, high)); };
  const int rank = random.between(1, 3);
  const Fraction places[] = {random_bivariate(random, 1),
                             random_bivariate(random, random.between(1, rank == 3 ? 2 : 3))};
  const auto any_place = [&] { return places[random.below(2)]; };
  FractionMatrix matrix(rank, FractionVector(rank, Fraction(2)));
  for (int i = 0; i < rank; ++i) {
    for (const Fraction& q : places)
      matrix[i][i] = matrix[i][i] + number(-3, 3) / number(1, 2) * q.derivative(0) / q;
    if (random.below(4) == 0)
      matrix[i][i] = matrix[i][i] + random_bivariate(random, random.below(2));
    if (random.below(5) == 0) matrix[i][i] = matrix[i][i] + power(any_place(), -2);
    if (i == 0) continue;
    if (random.below(2) == 0) matrix[i - 1][i] = number(1, 2) / any_place();
    if (random.below(3) == 0) matrix[i][i - 1] = power(any_place(), random.between(-2, 1));
  }
  for (int step = random.below(3); step > 0; --step) {
    const int i = random.below(rank);
    const int j = random.below(rank);
    change_basis_element(matrix, i, j, power(any_place(), random.below(2) == 0 ? -1 : 1));
  }
  FractionVector integrand(rank, Fraction(2));
  integrand[0] = (places[0] * places[1] * random_bivariate(random, 1)).inverse();
  return {{{"x", "t"}, 1, 0, 0}, std::vector<std::string>(rank, "b"), {matrix}, integrand, {}};
}

/// An element with poles up to this order, and up to this degree at infinity.
inline Element random_element(const System& system, Random& random, int most) {
  Element element;
  int degree = random.between(-1, most);
  for (const Univariate& place : system.places)
    degree += element.poles.emplace_back(random.between(0, most)) * place.degree();
  for (int i = 0; i < system.rank(); ++i) {
    ScalarVector coefficients(degree + 1);
    for (Scalar& coefficient : coefficients) coefficient = system.trace().random().detached();
    element.numerators.emplace_back(std::move(coefficients));
  }
  return element;
}

}  // namespace telescope
