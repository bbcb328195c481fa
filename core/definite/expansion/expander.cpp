// The walk through an expression. Special functions are in special_series.cpp.
#include "core/definite/expansion/expander.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace telescope {

Expander::Scope Expander::job_scope() {
  const Variables& variables = values_.algebra().variables();
  Scope scope;
  for (int i = 0; i < variables.count(); ++i)
    scope[variables.names[i]] =
        ring_.term(Algebra::lift(Polynomial::variable(variables.count(), i)));
  return scope;
}

Series Expander::expand(const Expression& expression, int variable, const Series& point) {
  return expand(expression, {{variable, point}});
}

Series Expander::expand(const Expression& expression, const std::map<int, Series>& points) {
  Scope scope = job_scope();
  for (const auto& [variable, point] : points)
    scope[values_.algebra().variables().names[variable]] = point;
  return evaluate(expression, scope);
}

Combination Expander::constant(const Expression& expression) {
  return fixed(expression, job_scope());
}

Series Expander::formula(std::string_view text, const Scope& scope) {
  std::vector<std::string> names;
  for (const auto& binding : scope) names.push_back(binding.first);
  try {
    return evaluate(parse_expression({std::string(text), "the table"}, names), scope);
  } catch (const InputError& error) {
    throw Refusal(error.what());
  }
}

Combination Expander::fixed(const Expression& expression, const Scope& scope) {
  if (auto value = ring_.as_constant(evaluate(expression, scope))) return std::move(*value);
  throw Refusal("an index or an exponent moves with the variable");
}

Fraction Expander::index(const Expression& expression, const Scope& scope) {
  if (auto value = values_.rational(fixed(expression, scope))) return std::move(*value);
  throw Refusal("an index is not rational");
}

Series Expander::evaluate(const Expression& expression, const Scope& scope) {
  const std::vector<Expression>& operands = expression.operands;
  const std::string& name = expression.name;
  Series result;
  switch (expression.kind) {
    case Expression::Kind::kInteger:
      return ring_.term(Algebra::lift(values_.ratio(Integer::parse(name).value())));
    case Expression::Kind::kSymbol:
      if (const auto bound = scope.find(name); bound != scope.end()) return bound->second;
      if (name == "Pi") return ring_.term(values_.pi());
      if (find_constant(name) == nullptr || values_.algebra().spelling(name, "").empty())
        throw Refusal("nothing is known of " + name + " at any point");
      return ring_.term(values_.evaluator().formula(name, {}));
    case Expression::Kind::kCall:
      return call(expression, scope);
    case Expression::Kind::kSum:
      for (const Expression& operand : operands) ring_.add_to(result, evaluate(operand, scope));
      return result;
    case Expression::Kind::kProduct:
      result = evaluate(operands.front(), scope);
      for (const Expression& operand : std::span(operands).subspan(1))
        result = ring_.multiply(result, evaluate(operand, scope));
      return result;
    case Expression::Kind::kNegation:
      return ring_.scale(evaluate(operands[0], scope), Algebra::lift(values_.ratio(-1)));
    case Expression::Kind::kReciprocal:
      return reciprocal(operands[0], scope);
    case Expression::Kind::kPower:
      return power(expression, scope);
    case Expression::Kind::kList:
      break;
  }
  throw Refusal("a list cannot stand here");
}

Series Expander::reciprocal(const Expression& expression, const Scope& scope) {
  if (expression.kind == Expression::Kind::kProduct) {
    Series result = ring_.term(values_.algebra().one());
    for (const Expression& operand : expression.operands)
      result = ring_.multiply(result, reciprocal(operand, scope));
    return result;
  }
  if (expression.kind == Expression::Kind::kCall && expression.name == "Gamma" &&
      expression.operands.size() == 1) {
    const auto argument = values_.rational(fixed(expression.operands[0], scope));
    if (argument && argument->integer() && argument->numerator().sign() <= 0) return {};
  }
  return ring_.power(evaluate(expression, scope), values_.ratio(-1));
}

Series Expander::power(const Expression& expression, const Scope& scope) {
  const Series base = evaluate(expression.operands[0], scope);
  const Series exponent = evaluate(expression.operands[1], scope);
  if (const auto value = ring_.as_constant(exponent))
    if (const auto rational = values_.rational(*value)) return ring_.power(base, *rational);
  return ring_.exp(ring_.multiply(exponent, ring_.log(base)));
}

Series Expander::defined_call(const Expression& expression, const Scope& scope) {
  const BuiltinFunction& function = function_called(expression.name, expression.operands.size());
  Scope inner;
  for (int i = 0; i < function.operands; ++i)
    inner[function.operand_names[i]] = evaluate(expression.operands[i], scope);
  return formula(function.definition, inner);
}

Series Expander::call(const Expression& expression, const Scope& scope) {
  const std::string& name = expression.name;
  if (!function_called(name, expression.operands.size()).definition.empty())
    return defined_call(expression, scope);
  if (expression.operands.back().kind == Expression::Kind::kList || name == "diff" ||
      name == "shift" || name == "Integrate")
    throw Refusal("its expansion is not known");
  if (!function_called(name, expression.operands.size()).complete.empty())
    return in_amplitude(expression, scope);
  const Series z = evaluate(expression.operands.back(), scope);
  if (name == "sqrt") return ring_.power(z, values_.ratio(1, 2));
  if (name == "exp") return ring_.exp(z);
  if (name == "log") return ring_.log(z);
  if (name == "sin" || name == "cos") {
    return formula(name == "sin" ? "(exp(z) - exp(-z))/(2*sqrt(-1))" : "(exp(z) + exp(-z))/2",
                   {{"z", ring_.scale(z, values_.imaginary_unit())}});
  }
  const FunctionCall called(expression,
                            [&](const Expression& operand) { return index(operand, scope); });
  const auto key = std::tuple(name, called.upper, called.indices, z);
  if (const auto known = calls_.find(key); known != calls_.end()) return known->second;
  return calls_[key] = special(called, z);
}

}  // namespace telescope
