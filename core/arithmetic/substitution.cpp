#include "core/arithmetic/substitution.hpp"

#include <ranges>

namespace telescope {
namespace {

/// By Horner's rule in the variables from `first` on.
Fraction polynomial_with_values(const Polynomial& a, const FractionVector& values, int first) {
  const int count = values.front().variables();
  while (first < a.variables() && !a.depends_on(first)) ++first;
  if (first == a.variables()) return Fraction(count, *a.constant());
  if (const std::optional<Integer> whole = values[first].integer()) {
    Polynomial rest(a.variables());
    if (fmpz_mpoly_evaluate_one_fmpz(rest.raw(), a.raw(), first, whole->raw(), a.context()) != 0)
      return polynomial_with_values(rest, values, first + 1);
  }
  const std::vector<Polynomial> terms = a.coefficients_in(first);
  Fraction sum(count);
  for (const auto& term : terms | std::views::reverse)
    sum = sum * values[first] + polynomial_with_values(term, values, first + 1);
  return sum;
}

}  // namespace

FractionVector unchanged_values(int variables) {
  FractionVector values;
  values.reserve(variables);
  for (int variable = 0; variable < variables; ++variable)
    values.emplace_back(Polynomial::variable(variables, variable));
  return values;
}

Fraction with_values(const Fraction& a, const FractionVector& values) {
  return polynomial_with_values(a.numerator(), values, 0) /
         polynomial_with_values(a.denominator(), values, 0);
}

}  // namespace telescope
