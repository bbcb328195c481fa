// The calls of functions in an expression.
#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/discrete/discrete_call.hpp"
#include "core/integrand/evaluate.hpp"
#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

/// Renames the variable of an inner integral. It must not meet its new name.
void rename_bound_variable(Expression& expression, const std::string& from, const std::string& to) {
  if (expression.kind == Expression::Kind::kSymbol && expression.name == from) {
    expression.name = to;
  } else if (expression.kind == Expression::Kind::kSymbol && expression.name == to) {
    refuse_quoting(expression.location,
                   "an inner integral may hold outer variables only in its bounds; otherwise make "
                   "it part of a multiple integral");
  }
  for (Expression& operand : expression.operands) {
    const bool is_bound_again = expression.name == "Integrate" && expression.operands.size() == 4 &&
                                expression.operands[1].name == from &&
                                &operand < &expression.operands[2];
    if (!is_bound_again) rename_bound_variable(operand, from, to);
  }
}

bool holds_symbol_among(const Expression& expression, std::span<const std::string> names) {
  if (expression.kind == Expression::Kind::kSymbol)
    return std::ranges::contains(names, expression.name);
  return std::ranges::any_of(expression.operands, [&](const Expression& operand) {
    return holds_symbol_among(operand, names);
  });
}

}  // namespace

FractionVector Evaluator::indices(std::span<const Expression> operands, const Bindings* bindings) {
  FractionVector result;
  for (const Expression& operand : operands) {
    auto index = as_fraction(problem_.variables.count(), evaluate(operand, bindings));
    if (!index) {
      throw Refusal(fmt::format("an index must be a rational function of the parameters; {}",
                                kDeclareConstantAdvice));
    }
    result.push_back(std::move(*index));
  }
  return result;
}

int Evaluator::operator_variable(const Expression& call) const {
  const int variable = variable_index(call.operands[1]);
  const bool shifts = call.name == "shift";
  const Variables& variables = problem_.variables;
  if (variable >= 0 && (shifts ? variables.is_shift(variable) : variables.is_derivation(variable)))
    return variable;
  refuse_quoting(
      call.operands[1].location,
      shifts ? "`shift` takes a parameter that is listed under `shift`"
             : quote(call.name) + " takes a variable that is listed under `integrate` or `diff`");
}

Combination Evaluator::defined_call(const BuiltinFunction& function,
                                    std::span<const Expression> operands,
                                    const Bindings* bindings) {
  // The argument comes first, as in every call: the order of the atoms is that of a basis.
  Bindings values{{function.operand_names.back(), evaluate(operands.back(), bindings)}};
  for (std::size_t i = 0; i + 1 < operands.size(); ++i)
    values[function.operand_names[i]] = evaluate(operands[i], bindings);
  return formula(std::string(function.definition), values);
}

Combination Evaluator::call(const Expression& expression, const Bindings* bindings) {
  const std::string& name = expression.name;
  const std::span<const Expression> operands = expression.operands;
  const BuiltinFunction& function = function_called(name, operands.size());
  if (!function.definition.empty()) return defined_call(function, operands, bindings);
  if (name == "diff" || name == "shift") {
    const int variable = operator_variable(expression);
    return algebra_.apply(variable, evaluate(operands[0]));
  }
  if (name == "Integrate" && operands.size() == 4) return integral_between(expression);
  if (name == "Integrate") {
    const int variable = operator_variable(expression);
    return indefinite_integral(algebra_, evaluate(operands[0]), variable);
  }
  if (name == "Subs") return substitution(expression);
  if (is_discrete_function(name)) {
    std::vector<Combination> values;
    for (const Expression& operand : operands) values.push_back(evaluate(operand, bindings));
    return discrete_call(algebra_, name, values);
  }
  if (function.arguments > 1) {
    SpecialFunctions::Arguments arguments;
    for (const Expression& operand : operands.last(function.arguments))
      arguments.push_back(evaluate(operand, bindings));
    const auto first = operands.first(operands.size() - function.arguments);
    return special_.call_at(function, indices(first, bindings), arguments);
  }
  const Combination last = evaluate(operands.back(), bindings);
  if (name == "sqrt") return general_power(algebra_, last, algebra_.number(2).inverse());
  if (name == "exp") return special_.exp(last);
  if (name == "Gamma" && operands.size() == 1) return gamma_function(algebra_, last);
  if (name == "Factorial2") return double_factorial(algebra_, last);
  if (name == "binomial") return binomial(algebra_, evaluate(operands[0], bindings), last);
  if (name == "Pochhammer") return pochhammer(algebra_, evaluate(operands[0], bindings), last);
  if (name == "HypergeometricPFQ") {
    FractionVector upper = indices(operands[0].operands, bindings);
    return special_.hypergeometric(std::move(upper), indices(operands[1].operands, bindings), last);
  }
  if (name == "MeijerG") {
    std::array<FractionVector, 4> lists;
    for (int i = 0; i < 4; ++i) lists[i] = indices(operands[i].operands, bindings);
    return special_.meijer(lists, last);
  }
  const FractionVector first = indices(operands.first(operands.size() - 1), bindings);
  if (name == "PolyLog") return special_.polylogarithm(first[0], last);
  return special_.call(function, first, last);
}

Combination Evaluator::integral_between(const Expression& call) {
  const Variables& all = problem_.variables;
  const Expression& own = call.operands[1];
  if (own.kind != Expression::Kind::kSymbol ||
      (variable_index(own) < 0 && find_constant(own.name) != nullptr))
    refuse_quoting(own.location, "a variable must stand here, as in Integrate(f, y, 0, x)");
  // The antiderivative is a function of one of the job's variables, which the bounds replace.
  Expression integrand = call.operands[0];
  int variable = variable_index(own);
  if (variable < 0) {
    if (holds_symbol_among(integrand, std::span(declared_).subspan(all.count())))
      throw Refusal("the job's functions are those of its variables; integrate in one of these");
    for (variable = 0; variable < all.count() && !all.is_derivation(variable);) ++variable;
  }
  if (variable == all.count() || !all.is_derivation(variable))
    throw Refusal("this needs a variable that is listed under `integrate` or `diff`");
  rename_bound_variable(integrand, own.name, all.names[variable]);
  const Combination primitive = indefinite_integral(algebra_, evaluate(integrand), variable);
  const Combination upper =
      substitute(algebra_, primitive, {{variable, evaluate(call.operands[3])}});
  return algebra_.subtract(
      upper, substitute(algebra_, primitive, {{variable, evaluate(call.operands[2])}}));
}

Combination Evaluator::substitution(const Expression& call) {
  const Variables& all = problem_.variables;
  const Combination function = evaluate(call.operands[0]);
  const std::vector<Expression>& arguments = call.operands[2].operands;
  std::vector<int> variables;
  for (const Expression& name : call.operands[1].operands) {
    const int variable = variable_index(name);
    if (variable < 0 || !all.is_derivation(variable) || std::ranges::contains(variables, variable))
      refuse_quoting(name.location,
                     "only variables under `integrate` or `diff` are replaced, once");
    variables.push_back(variable);
  }
  if (variables.empty()) variables = variables_of(algebra_, function);
  if (variables.size() != arguments.size()) {
    std::string names;
    for (const int variable : variables) names += (names.empty() ? "" : ", ") + all.names[variable];
    throw Refusal(fmt::format(
        "this needs {} argument{}: one for each variable with a derivative that it depends on "
        "({}); "
        "for a product write `*` before the bracket",
        variables.size(), variables.size() == 1 ? "" : "s", names.empty() ? "none" : names));
  }
  Substitution values;
  for (std::size_t i = 0; i < variables.size(); ++i) values[variables[i]] = evaluate(arguments[i]);
  return substitute(algebra_, function, std::move(values));
}

}  // namespace telescope
