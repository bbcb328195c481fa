// The expansions of special functions, from their limiting forms and their equations.
#include <fmt/core.h>

#include <algorithm>

#include "core/definite/expansion/expander.hpp"
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionCall::FunctionCall(const Expression& call,
                           const std::function<Fraction(const Expression&)>& index)
    : name(call.name) {
  const std::span<const Expression> operands = call.operands;
  for (const Expression& operand : operands.first(operands.size() - 1)) {
    if (operand.kind != Expression::Kind::kList) indices.push_back(index(operand));
    if (operand.kind != Expression::Kind::kList) continue;
    if (name != "HypergeometricPFQ") throw Refusal("its expansion is not known");
    for (const Expression& entry : operand.operands) indices.push_back(index(entry));
    if (upper < 0) upper = indices.size();
  }
  const BuiltinFunction entry = upper < 0 ? function_called(name, operands.size())
                                          : hypergeometric_equations(upper, indices.size() - upper);
  forms = entry.limiting_forms;
  operand_names = entry.operand_names;
  mirrored = entry.mirrored;
}

FunctionEquation& Expander::equation(const FunctionCall& call, std::string_view argument) {
  return equations_
      .try_emplace({call.name, call.upper, call.indices, std::string(argument)}, call.name,
                   call.upper, call.indices, argument, values_.algebra().variables())
      .first->second;
}

Expander::Scope Expander::scope_of_indices(const FunctionCall& call) {
  Scope scope;
  for (std::size_t i = 0; i < call.indices.size(); ++i)
    scope[call.operand_names[i]] = ring_.term(Algebra::lift(call.indices[i]));
  return scope;
}

bool Expander::are_natural(const FunctionCall& call, std::span<const std::string_view> formulas) {
  FractionVector successors;
  for (const std::string_view text : formulas) {
    const auto value =
        values_.rational(ring_.coefficient(formula(text, scope_of_indices(call)), 0));
    if (!value || !values_.region().assumptions().is_integer_valued(*value)) return false;
    successors.push_back(*value + values_.ratio(1));
  }
  for (const Fraction& successor : successors)
    if (!values_.require_positive_if_rising(successor)) return false;
  if (!std::ranges::all_of(successors, is_number)) values_.region().rely_on_integers();
  return true;
}

bool Expander::applies(const FunctionCall& call, const LimitingForm& form) {
  if (!form.if_integers.empty()) return are_natural(call, form.if_integers);
  if (form.if_natural.empty()) return true;
  const auto value =
      values_.rational(ring_.coefficient(formula(form.if_natural, scope_of_indices(call)), 0));
  return value && value->integer() && value->numerator().sign() >= 0;
}

std::optional<Series> Expander::local_solution(const FunctionCall& call, const LimitingForm& form) {
  if (!applies(call, form)) return std::nullopt;
  Scope scope = scope_of_indices(call);
  scope["w"] = ring_.term(values_.algebra().one(), kWholeOrder);
  scope[call.operand_names.back()] = formula(form.at, scope);
  Series leading;
  try {
    leading = formula(form.leading, scope);
  } catch (const DivisionByZero&) {  // A pole of Gamma.
  }
  if (leading.empty() && !(form.if_natural.empty() && form.if_integers.empty()))
    throw Refusal("its limiting form degenerates");
  if (leading.empty()) return std::nullopt;
  return equation(call, form.at).continued(ring_, leading);
}

FunctionCall Expander::function_call(const Expression& call) {
  return {call, [&](const Expression& operand) { return index(operand, job_scope()); }};
}

std::vector<SingularPoint> Expander::branch_points(const FunctionCall& call) {
  std::vector<SingularPoint> points = equation(call, "w").poles();
  const auto zero = std::ranges::find_if(points, is_origin);
  if (zero == points.end()) return points;
  for (const LimitingForm& form : call.forms) {
    const std::optional<Series> solution =
        form.at == "w" ? local_solution(call, form) : std::nullopt;
    if (!solution) continue;
    const SeriesPart& part = ring_.plain_part(*solution);
    const auto is_whole = [](const auto& entry) {
      return entry.first.first % kWholeOrder == 0 && entry.first.second == 0;
    };
    if (solution->size() == 1 && !part.terms.empty() && part.lowest() >= 0 &&
        std::ranges::all_of(part.terms, is_whole) && !form.leading.contains("log"))
      points.erase(zero);
    break;
  }
  return points;
}

std::optional<Series> Expander::local_variable(const LimitingForm& form, const Series& z) {
  const Series at = formula(form.at, {{"w", ring_.term(values_.algebra().one(), kWholeOrder)}});
  const Combination residue = ring_.coefficient(at, -kWholeOrder);
  if ((ring_.plain_part(z).lowest() < 0) == residue.empty()) return std::nullopt;
  if (!residue.empty()) return ring_.scale(ring_.power(z, values_.ratio(-1)), residue);
  const Combination point = ring_.coefficient(at, 0);
  if (ring_.coefficient(z, 0) != point) return std::nullopt;
  return ring_.scale(ring_.sum(z, ring_.term(values_.algebra().subtract({}, point))),
                     values_.algebra().inverse(ring_.coefficient(at, kWholeOrder)));
}

Series Expander::at_ordinary_point(const FunctionCall& call, const Series& z) {
  if (ring_.plain_part(z).lowest() < 0) throw Refusal("its behaviour at infinity is not known");
  const Combination point = ring_.coefficient(z, 0);
  const Series small = ring_.sum(z, ring_.term(values_.algebra().subtract({}, point)));
  const FunctionEquation& function = equation(call, "w");
  if (!ring_.is_real(small)) {
    // Cuts lie on the real axis, and those from 0 on its negative half.
    const auto parts = values_.parts(point);
    for (const SingularPoint& pole : branch_points(call))
      if ((!parts || parts->second.empty()) && (!is_origin(pole) || values_.sign(point) <= 0))
        throw Refusal("it may near a branch cut from either side");
  }
  Series result = function.near(ring_, point, small);
  if (const auto angle = values_.exact_angle(call.name, point))
    ring_.add_to(result,
                 ring_.term(values_.algebra().subtract(*angle, ring_.coefficient(result, 0))));
  return result;
}

bool Expander::is_mirrored(const FunctionCall& call, const Series& z) {
  const SeriesPart& part = ring_.plain_part(z);
  if (call.mirrored.empty() || z.size() != 1 || part.terms.empty()) return false;
  const Combination& lead = part.terms.begin()->second;
  if (const int sign = ring_.is_real(z) ? values_.sign(lead) : 0) return sign < 0;
  return call.indices.front().integer() && lead.begin()->second.numerator().sign() < 0;
}

Series Expander::special(const FunctionCall& call, const Series& z) {
  Algebra& algebra = values_.algebra();
  if (is_mirrored(call, z)) {
    Scope scope = scope_of_indices(call);
    scope[call.operand_names.back()] = z;
    return formula(call.mirrored, scope);
  }
  if (const auto value = ring_.as_constant(z)) {
    if (const auto angle = values_.exact_angle(call.name, *value)) return ring_.term(*angle);
    Bindings bindings{{"z", *value}};
    for (std::size_t i = 0; i < call.indices.size(); ++i)
      bindings[fmt::format("a{}", i)] = Algebra::lift(call.indices[i]);
    return ring_.term(values_.evaluator().formula(
        call_with_placeholders(call.name, call.upper, call.indices.size(), "z"), bindings));
  }
  if (z.size() > 1 || !z.begin()->first.is_plain()) throw Refusal("its argument is not algebraic");
  // For each side of the point that has a form: w, and the function in it.
  std::map<std::string_view, std::pair<Series, Series>> sides;
  for (const LimitingForm& form : call.forms)
    if (!sides.contains(form.at))
      if (std::optional<Series> w = local_variable(form, z))
        if (std::optional<Series> solution = local_solution(call, form))
          sides[form.at] = {std::move(*w), std::move(*solution)};
  if (sides.empty()) return at_ordinary_point(call, z);
  const bool needs_positive = sides.size() > 1 || ring_.plain_part(z).lowest() < 0;
  Series result;
  for (const auto& side : sides) {
    const auto& [w, solution] = side.second;
    if (!needs_positive) return ring_.compose(solution, w);
    const Combination direction = ring_.leading(w).coefficient;
    if (!values_.is_real(direction)) throw Refusal("its behaviour off the real axis is not known");
    if (sides.size() == 1 && values_.sign(direction) <= 0) {
      const auto rational = values_.rational(direction);
      if (!rational || !values_.region().require_positive(*rational))
        throw Refusal("its behaviour on this side is not known");
    }
    Combination weight = sides.size() == 1 ? algebra.one() : values_.sign_function(direction);
    algebra.add_to(weight, algebra.one());
    if (weight.empty()) continue;
    ring_.add_to(result, ring_.scale(ring_.compose(solution, w),
                                     algebra.scale(weight, values_.ratio(1, 2))));
  }
  return result;
}

}  // namespace telescope
