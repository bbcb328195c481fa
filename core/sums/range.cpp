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

/// The call of `floor` or `ceil` in a bound, in any system's spelling.
struct Rounding {
  std::size_t begin;
  std::size_t open;
  std::size_t end;
  int direction;  ///< -1 for `floor`.
};

std::optional<Rounding> find_rounding(const std::string& text) {
  for (const std::string_view name : {"floor", "Floor", "ceiling", "Ceiling", "ceil"}) {
    const std::size_t begin = text.find(name);
    if (begin == std::string::npos) continue;
    const std::size_t open = text.find_first_not_of(' ', begin + name.size());
    if (open == std::string::npos || (text[open] != '(' && text[open] != '[')) continue;
    int depth = 0;
    for (std::size_t at = open; at < text.size(); ++at) {
      depth += text[at] == '(' || text[at] == '[' ? 1 : text[at] == ')' || text[at] == ']' ? -1 : 0;
      if (depth == 0) return Rounding{begin, open, at + 1, name.ends_with("loor") ? -1 : 1};
    }
  }
  return std::nullopt;
}

Fraction linear_bound(Evaluator& evaluator, const Variables& variables, const Expression& bound) {
  std::optional<Fraction> value = as_fraction(variables.count(), evaluator.evaluate(bound));
  if (!value || !value->denominator().constant() || value->numerator().total_degree() > 1)
    refuse_quoting(bound.location, "a bound of a sum must be linear in the parameters");
  return std::move(*value);
}

/// The fraction that gives the bound when it is rounded inwards.
Fraction rounded_bound(Evaluator& evaluator, const Variables& variables, const Source& source,
                       const Rounding& call, int side) {
  const auto read = [&](const Source& text) {
    return linear_bound(evaluator, variables, evaluator.parse(text));
  };
  const auto with_call_as = [&](char digit) {
    Source changed = source;
    std::fill(changed.text.begin() + call.begin, changed.text.begin() + call.end, ' ');
    changed.text[call.begin] = digit;
    return read(changed);
  };
  const Fraction inside = read(piece_of(source, call.open + 1, call.end - 1));
  const Fraction rest = with_call_as('0');
  const Fraction weight = with_call_as('1') - rest;
  if (!rest.denominator().is_one() || !(weight * weight).is_one() ||
      with_call_as('3') != rest + weight * Fraction(variables.count(), 3))
    refuse(source,
           "a rounded part of a bound may only be added or subtracted, as in n - floor(n/2)");
  Fraction value = rest + weight * inside;
  if (call.direction * weight.numerator().sign() != side) return value;
  const Polynomial& below = value.denominator();
  return value + Fraction((below - Polynomial(variables.count(), 1)) * side, below);
}

/// `side` is -1 for a lower bound.
std::optional<Fraction> read_sum_bound(Evaluator& evaluator, const Variables& variables,
                                       const Source& source, int variable, int side) {
  for (const std::string_view start : {"min(", "max(", "Min(", "Max(", "Min[", "Max["})
    if (source.text.starts_with(start))
      refuse(source,
             "a bound of a sum must be linear; take one of the two, which serves if the terms "
             "between them are zero, or else say with `assume` which is the smaller");
  Fraction value;
  if (const std::optional<Rounding> call = find_rounding(source.text)) {
    value = rounded_bound(evaluator, variables, source, *call, side);
  } else {
    const std::string infinity = "oo";
    const Expression bound = evaluator.parse(source, std::span(&infinity, 1));
    if (infinite_sign(bound) == side) return std::nullopt;
    if (infinite_sign(bound) != 0)
      refuse(source, "a sum runs upwards, so give its lower bound first");
    value = linear_bound(evaluator, variables, bound);
    if (side < 0 && !value.denominator().is_one())
      refuse(source, "a lower bound of a sum must be an integer; round it with floor or ceil");
  }
  for (int other = 0; other < variables.count(); ++other) {
    if (!value.depends_on(other)) continue;
    const std::string& name = variables.names[other];
    if (other <= variable)
      refuse(source,
             fmt::format("a bound of {} may hold only parameters and outer variables, which "
                         "are listed after it; {} is neither",
                         variables.names[variable], name));
    if (variables.is_derivation(other) || (variables.base() && !variables.is_shift(other)))
      refuse(source, "a bound of a sum is an integer, so list " + name + " under `shift`");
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

/// It stays as it is if the rounding depends on the variables.
Fraction rounded_down(const Fraction& bound) {
  const Fraction form = integer_bound_past(bound, false);
  return (form - bound).numerator().constant() ? form : bound;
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

FractionVector SumRange::fractional_bounds() const {
  FractionVector bounds;
  for (const std::optional<Fraction>& bound : {fractional_lower, fractional_upper})
    if (bound) bounds.push_back(*bound);
  return bounds;
}

Fraction SumRange::first(const FractionVector& values) const {
  return -rounded_down(-with_values(fractional_lower.value_or(*lower), values));
}

Fraction SumRange::last(const FractionVector& values) const {
  return rounded_down(with_values(fractional_upper.value_or(*upper), values));
}

bool SumDomain::is_finite() const { return std::ranges::all_of(ranges, &SumRange::is_finite); }

bool SumDomain::is_rounded() const {
  return std::ranges::any_of(
      ranges, [](const SumRange& range) { return !range.fractional_bounds().empty(); });
}

bool SumDomain::needs_check() const { return ranges.size() > 1 || is_rounded(); }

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
    for (const int side : {-1, 1}) {
      const std::optional<Fraction> bound = read_sum_bound(
          evaluator, variables, side < 0 ? given.lower : given.upper, variable, side);
      if (!bound) continue;
      const Polynomial form =
          integer_bound_past(side < 0 ? -*bound : *bound, variable + 1 == variables.integrals) *
          side;
      (side < 0 ? range.lower : range.upper) = form;
      if (!(form - *bound).numerator().constant())
        (side < 0 ? range.fractional_lower : range.fractional_upper) = bound;
      for (int other = 0; other < variables.count(); ++other)
        if (bound->depends_on(other)) domain.is_integer[other] = true;
    }
    require_growth(range, given.upper, variables.integrals);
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
