#include "core/definite/path/ranges.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ranges>

#include "core/definite/expansion/expander.hpp"
#include "core/integrand/angles/constants.hpp"
#include "core/integrand/elimination.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

Polynomial place_of_end(Values& values, const Combination& value, int variable) {
  const FractionVector coefficients = minimal_polynomial(values.algebra(), value);
  Fraction sum = values.ratio(0);
  for (const auto& next : coefficients | std::views::reverse)
    sum = sum * Polynomial::variable(values.variables(), variable) + next;
  for (const auto& entry : factor(sum.numerator()).powers)
    if (entry.first.depends_on(variable) &&
        values.at(entry.first.coefficients_in(variable), value).empty())
      return entry.first;
  throw Refusal("this end depends on the branches of its roots; write it with fewer of them");
}

Combination finite_end(Values& values, const Expression& expression, int variable) {
  Algebra& algebra = values.algebra();
  const Combination value = values.evaluator().evaluate(expression);
  if (!algebra.is_algebraic(value))
    throw Refusal(
        "an end is `oo`, `-oo`, or algebraic in elementary numbers, the parameters and the outer "
        "variables; list a name for any other value under `constants` or `diff`");
  for (int inner = 0; inner <= variable; ++inner)
    if (algebra.depends_on(value, inner))
      throw Refusal(fmt::format(
          "an end of {} cannot hold {}: it may hold only the variables listed after its own",
          algebra.variables().names[variable], algebra.variables().names[inner]));
  for (const auto& entry : value) {
    if (!entry.first.symbols.empty())
      throw Refusal("an end must say which root it is; write it with radicals");
    for (const auto& radical : entry.first.powers) {
      const Combination& base = algebra.atom(radical.first).value;
      const auto rational = values.rational(base);
      if (rational ? !values.region().require_positive(*rational) : values.sign(base) < 0)
        throw Refusal("an end must be real; the only other path is `circle`");
    }
  }
  return Expander(values, 1).constant(expression);
}

End read_end(Values& values, const Source& source, int variable) {
  const Expression expression = parse_end(values.evaluator(), source);
  End end{infinity_of(expression), {}, Polynomial(), expression.location};
  if (end.infinity != 0) return end;
  refusing_at(end.location, [&] {
    end.value = finite_end(values, expression, variable);
    end.place = place_of_end(values, end.value, variable);
  });
  return end;
}

/// A rational function that is at least the end, times `side`.
std::optional<Fraction> outer_bound(Values& values, const End& end, int side) {
  constexpr std::int64_t kScale = 1 << 20;
  if (end.infinity != 0) return std::nullopt;
  if (auto exact = values.rational(end.value)) return exact;
  if (const auto near = values.approximate(end.value); near && std::abs(*near) < kScale)
    return values.ratio(std::llround(*near * kScale) + std::int64_t{2} * side, kScale);
  if (values.sign(end.value) == -side) return values.ratio(0);
  return std::nullopt;
}

Interval hull_of(Values& values, const Range& range) {
  const auto& [is_circle, lower, upper, direction] = range;
  if (direction > 0) return {outer_bound(values, lower, -1), outer_bound(values, upper, 1)};
  if (direction < 0) return {outer_bound(values, upper, -1), outer_bound(values, lower, 1)};
  const Interval exact{values.rational(lower.value), values.rational(upper.value)};
  return exact.low && exact.high ? exact : Interval();
}

void read_assumptions(const Problem& problem, Values& values) {
  Region& region = values.region();
  for (const int variable : problem.integers) region.set_integer(variable);
  for (const Source& source : problem.assume) {
    if (const std::optional<Polynomial> gap = read_inequation(values.evaluator(), source)) {
      region.require_nonzero(*gap);
      continue;
    }
    for (const Inequality& inequality : read_inequalities(values.evaluator(), source)) {
      if (!region.assumptions().allows(inequality))
        refuse(source, "no values satisfy this and the assumptions before it");
      if (inequality.left.constant()) continue;
      if (source.label == kLabelOfEndConstants) {
        region.know(inequality);
      } else {
        region.assume(inequality);
      }
    }
  }
}

}  // namespace

Expression parse_end(Evaluator& evaluator, const Source& source) {
  const std::string infinity = "oo";
  return evaluator.parse(source, {&infinity, 1});
}

int infinity_of(const Expression& end) {
  if (end.kind == Expression::Kind::kNegation) return -infinity_of(end.operands.front());
  return end.kind == Expression::Kind::kSymbol && end.name == "oo" ? 1 : 0;
}

FractionVector minimal_polynomial(Algebra& algebra, const Combination& root) {
  const int variables = algebra.variables().count();
  TermIndex terms;
  terms.insert(Term{});
  for (std::vector<Combination> powers{algebra.one()};;) {
    terms.insert(powers.emplace_back(algebra.multiply(powers.back(), root)));
    FractionMatrix rows;
    rows.reserve(powers.size());
    for (const Combination& power : powers) rows.push_back(terms.row(variables, power));
    if (auto relation = dependencies(variables, rows, algebra.budget()).back()) {
      for (Fraction& coefficient : *relation) coefficient = -coefficient;
      relation->emplace_back(variables, 1);
      return std::move(*relation);
    }
  }
}

std::vector<Range> read_ranges(const Problem& problem, Values& values) {
  read_assumptions(problem, values);
  std::vector<Range> ranges(problem.bounds.size());
  for (int variable = ranges.size(); variable-- > 0;) {
    Range& range = ranges[variable];
    range.is_circle = problem.bounds[variable].is_circle;
    if (range.is_circle) continue;
    range.lower = read_end(values, problem.bounds[variable].lower, variable);
    range.upper = read_end(values, problem.bounds[variable].upper, variable);
    const int reach = range.upper.infinity - range.lower.infinity;
    if (reach == 0 && range.lower.value == range.upper.value)
      refuse_quoting(range.upper.location, "the two ends are the same");
    range.direction =
        reach != 0 ? reach / std::abs(reach)
                   : values.sign(values.algebra().subtract(range.upper.value, range.lower.value));
    values.region().confine(variable, hull_of(values, range));
  }
  return ranges;
}

FractionMatrix vertices_of(Values& values, const std::vector<Range>& ranges) {
  constexpr int kMostVariables = 4;
  const int count = ranges.size();
  if (count < 2 || count > kMostVariables) return {};
  FractionMatrix vertices{FractionVector(count, values.ratio(0))};
  for (int variable = count; variable-- > 0;) {
    const Range& range = ranges[variable];
    if (range.is_circle || range.direction == 0) return {};
    FractionMatrix longer;
    for (const End* end : {&range.lower, &range.upper}) {
      const std::optional<Fraction> value = values.rational(end->value);
      if (!value || !value->denominator().constant() || value->numerator().total_degree() > 1)
        return {};
      for (FractionVector vertex : end->infinity == 0 ? vertices : FractionMatrix()) {
        Fraction& own = vertex[variable] = *value;
        for (int outer = variable + 1; outer < count; ++outer)
          if (own.depends_on(outer))
            own = with_value(own.numerator(), outer, vertex[outer]) / own.denominator();
        if (!std::ranges::contains(longer, vertex)) longer.push_back(std::move(vertex));
      }
    }
    vertices = std::move(longer);
  }
  return vertices;
}

bool inner_ranges_stay_open(Values& values, const std::vector<Range>& ranges, int variable,
                            const std::optional<Fraction>& point) {
  return std::ranges::all_of(std::span(ranges).first(variable), [&](const Range& range) {
    Algebra& algebra = values.algebra();
    if (!algebra.depends_on(range.lower.value, variable) &&
        !algebra.depends_on(range.upper.value, variable))
      return true;
    const auto lower = values.rational(range.lower.value);
    const auto upper = values.rational(range.upper.value);
    if (!point || !lower || !upper) return false;
    Polynomial product = lower->denominator() * upper->denominator();
    if (range.lower.infinity == 0 && range.upper.infinity == 0)
      product = product * (*upper - *lower).numerator();
    return !with_value(product, variable, *point).is_zero();
  });
}

}  // namespace telescope
