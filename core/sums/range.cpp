#include "core/sums/range.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

/// 1 for `oo`, -1 for `-oo`, and 0 for anything else.
int infinite_sign(const Expression& bound) {
  if (bound.kind == Expression::Kind::kNegation) return -infinite_sign(bound.operands[0]);
  return bound.kind == Expression::Kind::kSymbol && bound.name == "oo" ? 1 : 0;
}

/// The inside of `floor(...)`, in any system's spelling; any other text as it is.
Source without_floor(const Source& source) {
  const std::string& text = source.text;
  const std::size_t open = text.find_first_of("([");
  const std::size_t close = text.find_last_not_of(' ');
  if (open == std::string::npos || (text[close] != ')' && text[close] != ']')) return source;
  const std::string name = piece_of(source, 0, open).text;
  return name == "floor" || name == "Floor" ? piece_of(source, open + 1, close) : source;
}

/// `side` is -1 for a lower bound.
std::optional<Fraction> read_sum_bound(Evaluator& evaluator, const Variables& variables,
                                       const Source& source, int variable, int side) {
  const std::string infinity = "oo";
  const Expression bound = evaluator.parse(without_floor(source), std::span(&infinity, 1));
  if (infinite_sign(bound) == side) return std::nullopt;
  if (infinite_sign(bound) != 0)
    refuse_quoting(bound.location, "a sum runs upwards, so give its lower bound first");
  std::optional<Fraction> value = as_fraction(variables.count(), evaluator.evaluate(bound));
  if (!value || !value->denominator().constant() || value->numerator().total_degree() > 1)
    refuse_quoting(bound.location, "a bound of a sum must be linear in the parameters");
  if (side < 0 && !value->denominator().is_one())
    refuse_quoting(bound.location, "a lower bound of a sum must have integer coefficients");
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
  return value;
}

/// A form with integer coefficients that is no less than the fraction rounded down, once its
/// variables are not negative; for the outermost range, once they are large.
Polynomial integer_bound_past(const Fraction& bound, bool is_outermost) {
  const Integer below = *bound.denominator().constant();
  const Integer start = floor_quotient(constant_of_form(bound.numerator()), below);
  Polynomial form(bound.variables(), start);
  for (int variable = 0; variable < bound.variables(); ++variable)
    form = form - Polynomial::variable(bound.variables(), variable) *
                      floor_quotient(-coefficient_in_form(bound.numerator(), variable), below);
  // At k = n itself a term such as n/(n - k) * binomial(n - k, k) has no value.
  return is_outermost && !(form - bound).numerator().constant()
             ? form - Polynomial(form.variables(), 1)
             : form;
}

/// The parameters count as large, so a range must grow with one of them.
void require_growth(const SumRange& range, const Source& upper, int summed) {
  if (!range.is_finite() || range.length().constant()) return;
  const Polynomial length = range.length();
  for (int variable = 0; variable < length.variables(); ++variable)
    if (const int sign = coefficient_in_form(length, variable).sign();
        sign > 0 || (sign < 0 && variable < summed))
      return;
  refuse(upper,
         "this range is empty once its parameters are large; give the lower bound first, or change "
         "the sign of a parameter");
}

}  // namespace

bool SumDomain::is_finite() const { return std::ranges::all_of(ranges, &SumRange::is_finite); }

bool SumDomain::needs_check() const {
  return ranges.size() > 1 || std::ranges::any_of(ranges, [](const SumRange& range) {
           return range.fractional_upper.has_value();
         });
}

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
    SumRange& range = domain.ranges.emplace_back();
    if (const auto lower = read_sum_bound(evaluator, variables, given.lower, variable, -1))
      range.lower = lower->numerator();
    if (const auto upper = read_sum_bound(evaluator, variables, given.upper, variable, 1)) {
      range.upper = integer_bound_past(*upper, variable + 1 == variables.integrals);
      if (!(*range.upper - *upper).numerator().constant()) range.fractional_upper = upper;
    }
    require_growth(range, given.upper, variables.integrals);
    for (int other = 0; other < variables.count(); ++other)
      for (const std::optional<Polynomial>& bound : {range.lower, range.upper})
        if ((bound && bound->depends_on(other)) ||
            (range.fractional_upper && range.fractional_upper->depends_on(other)))
          domain.is_integer[other] = true;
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

}  // namespace telescope
