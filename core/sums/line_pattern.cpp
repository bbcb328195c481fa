#include "core/sums/line_pattern.hpp"

#include <numeric>
#include <utility>

#include "core/integrand/discrete/q_functions.hpp"

namespace telescope {
namespace {

Integer common_slope(const Polynomial& form) {
  Integer common;
  for (int variable = 0; variable < form.variables(); ++variable)
    common = gcd(common, coefficient_in_form(form, variable));
  return common;
}

/// The linear form that vanishes where an irreducible polynomial does, if there is one and it meets
/// integer points.
std::optional<Polynomial> line_of(const Variables& variables, const Polynomial& place) {
  std::optional<Polynomial> form = place;
  if (variables.base()) {
    if (place.terms() != 2) return std::nullopt;
    const Polynomial first =
        Polynomial::from_terms(place.variables(), {{place.coefficient(0), place.exponents(0)}});
    form = exponent_of_q(variables, Fraction(first, first - place));
  }
  if (!form || form->total_degree() != 1) return std::nullopt;
  return common_slope(*form) == 1 ? form : std::nullopt;
}

/// How large the variables are where a form that is not constant begins to vanish.
std::int64_t size_at_zero(const Polynomial& form) {
  const Integer start = constant_of_form(form);
  return *std::min<Integer>(floor_quotient(start * start.sign(), common_slope(form)), INT_MAX)
              .small();
}

/// The zeros and poles of a module that are lines. A Gamma function may show in numerators alone.
std::set<Polynomial> lines_of(const FactoredModule& module) {
  std::set<Polynomial> places(module.factors().begin(), module.factors().end());
  for (const FractionMatrix& matrix : module.module().action)
    for (std::size_t i = 0; i < matrix.size(); ++i)
      if (!matrix[i][i].numerator().constant())
        for (const auto& [base, exponent] : factor(matrix[i][i].numerator()).powers)
          places.insert(base);
  std::set<Polynomial> lines;
  for (const Polynomial& place : places)
    if (const std::optional<Polynomial> line = line_of(module.variables(), place))
      lines.insert(*line);
  return lines;
}

}  // namespace

void LinePattern::include_event(const Polynomial& form) {
  std::set<int> signs;
  for (int variable = 0; variable < form.variables(); ++variable)
    if (form.depends_on(variable)) signs.insert(coefficient_in_form(form, variable).sign());
  if (signs.size() > 1) {
    slanting.insert(form);
  } else if (signs.contains(-constant_of_form(form).sign())) {
    last_crossing = std::max(last_crossing, size_at_zero(form));
  }
}

void LinePattern::include(const FactoredModule& module, const SumRange& range) {
  constexpr int kLongestPeriod = 12;
  // What an inner summation has left is a line of this one, or else holds the parameters alone.
  std::set<Polynomial> all = std::exchange(slanting, {});
  all.merge(lines_of(module));
  for (const int number : module.poles()) {
    const std::optional<Polynomial> line = line_of(module.variables(), module.factors()[number]);
    if (!line) continue;
    const Integer steps = coefficient_in_form(*line, 0);
    period = std::lcm(period, *std::min<Integer>(steps * steps.sign(), kLongestPeriod).small());
    period = std::min(period, kLongestPeriod);
  }
  for (const std::optional<Polynomial>& bound : {range.lower, range.upper})
    if (bound) all.insert(Polynomial::variable(bound->variables(), 0) - *bound);
  std::vector<Polynomial> earlier;
  for (const Polynomial& line : all) {
    if (!line.depends_on(0)) {
      include_event(without_first_variable(line));
      continue;
    }
    for (const Polynomial& other : earlier)
      include_event(without_first_variable(line * coefficient_in_form(other, 0) -
                                           other * coefficient_in_form(line, 0)));
    earlier.push_back(line);
  }
}

void LinePattern::include_zeros(const Variables& variables, const Polynomial& polynomial) {
  if (polynomial.constant()) return;
  for (const auto& [base, exponent] : factor(polynomial).powers)
    if (const std::optional<Polynomial> line = line_of(variables, base)) include_event(*line);
}

}  // namespace telescope
