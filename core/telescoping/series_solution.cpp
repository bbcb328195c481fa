#include "core/telescoping/series_solution.hpp"

#include <algorithm>

#include "core/arithmetic/modular_polynomial.hpp"
#include "core/errors.hpp"
#include "core/modular/univariate.hpp"

namespace telescope {
namespace {

/// The first `count` Taylor coefficients at a point; none for zero.
Coefficients series_of_fraction(const Fraction& fraction, Residue point, int count,
                                const Modulus& modulus) {
  if (fraction.is_zero()) return {};
  ModularPolynomial above(residues_of(fraction.numerator(), modulus), modulus);
  ModularPolynomial below(residues_of(fraction.denominator(), modulus), modulus);
  for (ModularPolynomial* part : {&above, &below})
    nmod_poly_taylor_shift(part->raw(), part->raw(), point);
  if (nmod_poly_get_coeff_ui(below.raw(), 0) == 0) throw Unlucky("a random point is a pole");
  nmod_poly_div_series(above.raw(), above.raw(), below.raw(), count);
  return above.coefficients();
}

/// The coefficient of a power in the sum of the products of a row's series and the basis'.
Residue coefficient_of_pairing(const std::vector<Coefficients>& row,
                               const std::vector<Coefficients>& basis, int power,
                               const Modulus& modulus) {
  Residue sum = 0;
  for (std::size_t j = 0; j < row.size(); ++j)
    for (int k = 0; k <= std::min(power, degree(row[j])); ++k)
      sum = modulus.add(sum, modulus.multiply(row[j][k], basis[j][power - k]));
  return sum;
}

}  // namespace

bool annihilates_series_solution(const Module& connection, const Operator& applied,
                                 const Modulus& modulus, Residue point, Random& random) {
  int order = 0;
  for (const OperatorTerm& term : applied) order = std::max(order, term.monomial.front());
  const auto expanded = [&](const FractionVector& row) {
    std::vector<Coefficients> series;
    for (const Fraction& entry : row)
      series.push_back(series_of_fraction(entry, point, order + 1, modulus));
    return series;
  };
  std::vector<std::vector<Coefficients>> matrix;
  std::vector<Coefficients> basis;
  for (const FractionVector& row : connection.action.front()) {
    matrix.push_back(expanded(row));
    basis.push_back({random.below(modulus.prime())});
  }
  std::vector<Residue> factorials{1};
  for (int power = 1; power <= order; ++power) {
    factorials.push_back(modulus.multiply(factorials.back(), power));
    const Residue inverse = modulus.inverse(power);
    for (std::size_t i = 0; i < basis.size(); ++i)
      basis[i].push_back(
          modulus.multiply(inverse, coefficient_of_pairing(matrix[i], basis, power - 1, modulus)));
  }
  const std::vector<Coefficients> integrand = expanded(connection.integrand);
  Residue image = 0;
  for (const OperatorTerm& term : applied) {
    const int power = term.monomial.front();
    const Residue derivative = modulus.multiply(
        factorials[power], coefficient_of_pairing(integrand, basis, power, modulus));
    const Residue factor = value_at(residues_of(term.coefficient, modulus), point, modulus);
    image = modulus.add(image, modulus.multiply(factor, derivative));
  }
  return image == 0;
}

}  // namespace telescope
