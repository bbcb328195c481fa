#include "core/telescoping/orbits/symmetry.hpp"

#include "core/arithmetic/substitution.hpp"

namespace telescope {
namespace {

Fraction mean_of_roots(const Polynomial& polynomial) {
  const std::vector<Polynomial> terms = polynomial.coefficients_in(0);
  return {-terms[terms.size() - 2], terms.back() * polynomial.degree(0)};
}

}  // namespace

Polynomial centred_variable(const Module& module) {
  const Variables& variables = module.variables;
  Polynomial k = Polynomial::variable(variables.count(), 0);
  if (!variables.is_sum() || variables.base() || module.rank() != 1) return k;
  const Fraction& quotient = module.action[0][0][0];
  const int degree = quotient.numerator().degree(0);
  if (degree == 0 || degree != quotient.denominator().degree(0)) return k;
  // The reflection takes the quotient of consecutive terms, at c - 1 - k, to its reciprocal.
  const Fraction mirror =
      mean_of_roots(quotient.numerator()) + mean_of_roots(quotient.denominator());
  if (!mirror.denominator().constant()) return k;
  FractionVector values = unchanged_values(variables.count());
  values[0] = mirror - k;
  if (with_values(quotient, values) != quotient.inverse()) return k;
  return (k * 2 - Polynomial(variables.count(), 1) - mirror).numerator();
}

}  // namespace telescope
