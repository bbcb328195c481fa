#include "core/sums/range.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace telescope {
namespace {

/// 1 for `oo`, -1 for `-oo`, and 0 for anything else.
int infinite_sign(const Expression& bound) {
  if (bound.kind == Expression::Kind::kNegation) return -infinite_sign(bound.operands[0]);
  return bound.kind == Expression::Kind::kSymbol && bound.name == "oo" ? 1 : 0;
}

/// `side` is -1 for a lower bound.
std::optional<Polynomial> read_sum_bound(Evaluator& evaluator, const Variables& variables,
                                         const Source& source, int variable, int side) {
  const std::string infinity = "oo";
  const Expression bound = evaluator.parse(source, std::span(&infinity, 1));
  if (infinite_sign(bound) == side) return std::nullopt;
  if (infinite_sign(bound) != 0)
    refuse_quoting(bound.location, "a sum runs upwards, so give its lower bound first");
  const auto value = as_fraction(variables.count(), evaluator.evaluate(bound));
  if (!value || !value->denominator().is_one() || value->numerator().total_degree() > 1)
    refuse_quoting(
        bound.location,
        "a bound of a sum must be linear, with integer coefficients; in place of a bound "
        "such as n/2, give one past which the terms are zero, or sum for n = 2*m and "
        "n = 2*m + 1 in turn");
  for (int other = 0; other < variables.count(); ++other) {
    if (!value->depends_on(other)) continue;
    const std::string& name = variables.names[other];
    if (other <= variable)
      refuse_quoting(
          bound.location,
          fmt::format("a bound of {} may hold only parameters and outer variables, which "
                      "are listed after it; {} is neither",
                      variables.names[variable], name));
    if (variables.is_derivation(other) || (variables.base() && !variables.is_shift(other)))
      refuse_quoting(bound.location,
                     "a bound of a sum is an integer, so list " + name + " under `shift`");
  }
  return value->numerator();
}

/// The parameters count as large, so a range must grow with one of them.
void require_growth(const SumRange& range, const Source& upper, int summed) {
  if (!range.is_finite() || range.length().constant()) return;
  const Polynomial length = range.length();
  for (int variable = 0; variable < length.variables(); ++variable)
    if (const int sign = coefficient_in_form(length, variable).sign();
        sign > 0 || (sign < 0 && variable < summed))
      return;
  refuse({std::make_shared<const Source>(upper), 0, upper.text.size()},
         "this range is empty once its parameters are large; give the lower bound first, or change "
         "the sign of a parameter");
}

/// By Horner's rule in the variables from `first` on.
Fraction polynomial_with_values(const Polynomial& a, const FractionVector& values, int first) {
  const int count = values.front().variables();
  while (first < a.variables() && !a.depends_on(first)) ++first;
  if (first == a.variables()) return Fraction(count, *a.constant());
  const std::vector<Polynomial> terms = a.coefficients_in(first);
  Fraction sum(count);
  for (auto term = terms.rbegin(); term != terms.rend(); ++term)
    sum = sum * values[first] + polynomial_with_values(*term, values, first + 1);
  return sum;
}

}  // namespace

bool SumDomain::is_finite() const { return std::ranges::all_of(ranges, &SumRange::is_finite); }

Problem only_plain_variables(const Problem& problem) {
  Problem plain{.variables = problem.variables, .how_to_declare = problem.how_to_declare};
  std::ranges::replace(plain.variables.kinds, OperatorKind::kQShift, OperatorKind::kShift);
  return plain;
}

SumDomain read_domain(const Problem& problem) {
  const Variables& variables = problem.variables;
  Evaluator evaluator(only_plain_variables(problem));
  SumDomain domain{{}, std::vector<bool>(variables.count()), {}};
  for (int variable = 0; variable < std::ssize(problem.bounds); ++variable) {
    const Bounds& given = problem.bounds[variable];
    const SumRange& range = domain.ranges.emplace_back(
        SumRange{read_sum_bound(evaluator, variables, given.lower, variable, -1),
                 read_sum_bound(evaluator, variables, given.upper, variable, 1)});
    require_growth(range, given.upper, variables.integrals);
    for (int other = 0; other < variables.count(); ++other)
      for (const std::optional<Polynomial>& bound : {range.lower, range.upper})
        if (bound && bound->depends_on(other)) domain.is_integer[other] = true;
  }
  std::fill_n(domain.is_integer.begin(), variables.integrals, true);
  for (const int variable : problem.integers) domain.is_integer[variable] = true;
  for (const Source& source : problem.assume)
    for (Inequality& inequality : read_inequalities(evaluator, source))
      domain.assumptions.push_back(std::move(inequality));
  return domain;
}

Integer coefficient_in_form(const Polynomial& form, int variable) {
  return constant_of_form(form.derivative(variable));
}

Integer constant_of_form(const Polynomial& form) {
  if (form.is_zero() || form.exponents(form.terms() - 1) != Exponents(form.variables())) return 0;
  return form.coefficient(form.terms() - 1);
}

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
