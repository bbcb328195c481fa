#include "core/integrand/syntax/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

int expression_height(const Expression& expression) {
  int below = 0;
  for (const Expression& operand : expression.operands) {
    below = std::max(below, expression_height(operand));
  }
  return below + 1;
}

/// `diff(F, x, x, t)`, `diff(F, x, 2, t)` and `D[F, {x, 2}, t]` all become nested derivatives.
Expression nested_derivatives(std::vector<Expression> operands, const SourceSpan& location) {
  std::vector<const Expression*> items;
  for (const Expression& operand : std::span(operands).subspan(1)) {
    if (operand.kind == Expression::Kind::kList) {
      for (const Expression& item : operand.operands) items.push_back(&item);
    } else {
      items.push_back(&operand);
    }
  }
  Expression result = std::move(operands[0]);
  int height = expression_height(result);
  if (items.empty()) refuse(location, "a derivative needs a variable, as in diff(F, x)");
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Expression& variable = *items[i];
    if (variable.kind != Expression::Kind::kSymbol) {
      refuse(variable.location, "a variable must stand here, as in diff(F, x) or diff(F, x, 2)");
    }
    int order = 1;
    if (i + 1 < items.size() && items[i + 1]->kind == Expression::Kind::kInteger) {
      const std::string& digits = items[++i]->name;
      order = digits.size() > 4 ? kMaxNesting : std::stoi(digits);
    }
    height += order;
    if (height > kMaxNesting) {
      refuse(location, fmt::format("this derivative nests past the limit of {}", kMaxNesting));
    }
    for (; order > 0; --order) {
      result = call_node("diff", std::move(result), location);
      result.operands.push_back(variable);
    }
  }
  return result;
}

[[noreturn]] void refuse_operand_count(const BuiltinFunction& function, int given,
                                       const SourceSpan& location) {
  std::string advice;
  if (function.name == "log" && given == 2) {
    advice = "; systems disagree on where the base goes, and it only divides by log(base)";
  } else if (function.name == "arctan" && given == 2) {
    advice = "; systems disagree on the order of two, so write arctan(y/x)";
  } else if (given > function.operands) {
    advice = "; a more general function can be defined by its operators, with `annihilated_by`";
  }
  refuse(location,
         fmt::format("{} has {} argument{}, but the function is {}{}", quote(location.text()),
                     given, given == 1 ? "" : "s", function.call, advice));
}

bool takes_operands(const BuiltinFunction& function, const std::vector<Expression>& operands) {
  return std::ranges::equal(function.operand_names, operands,
                            [](const std::string& name, const Expression& operand) {
                              return name[0] < '0' || name[0] > '9' || name == operand.name;
                            });
}

void require_integer_literal(const Expression& operand, const SourceSpan& location) {
  const bool is_negative = operand.kind == Expression::Kind::kNegation;
  if ((is_negative ? operand.operands[0] : operand).kind != Expression::Kind::kInteger)
    refuse(location, quote(location.text()) + " is read only with an integer inside, as in S(1)/2");
}

std::size_t count_nodes(std::span<const Expression> expressions) {
  std::size_t count = expressions.size();
  for (const Expression& expression : expressions) count += count_nodes(expression.operands);
  return count;
}

/// Refuses a part that may have a complex value at real variables.
void require_real_operand(const Expression& part, const SourceSpan& location) {
  constexpr std::string_view kRealFunctions = " sin cos tan exp sinh cosh tanh ";
  const auto is_whole_power = [](const Expression& power, std::string_view exponent = {}) {
    if (power.kind != Expression::Kind::kPower) return false;
    const Expression& raised = power.operands[1];
    return exponent.empty() ? raised.kind == Expression::Kind::kInteger : raised.name == exponent;
  };
  bool is_real = part.kind != Expression::Kind::kSymbol || part.name != "I";
  if (part.kind == Expression::Kind::kPower) is_real = is_whole_power(part);
  if (part.kind == Expression::Kind::kCall)
    is_real = kRealFunctions.contains(' ' + part.name + ' ') ||
              (part.name == "sqrt" && (is_whole_power(part.operands[0], "2") ||
                                       part.operands[0].kind == Expression::Kind::kInteger));
  if (!is_real)
    refuse(location, fmt::format("{} needs a real argument, and {} may be complex; write "
                                 "sqrt(z^2) if z is real",
                                 quote(location.text()), quote(part.location.text())));
  for (const Expression& operand : part.operands) require_real_operand(operand, location);
}

/// Puts the operands into a formula in their names, which takes on the location of the call.
void fill_in(Expression& formula, const std::vector<std::string>& names,
             const std::vector<Expression>& operands, const SourceSpan& location) {
  const auto name = std::ranges::find(names, formula.name);
  if (formula.kind == Expression::Kind::kSymbol && name != names.end()) {
    formula = operands[name - names.begin()];
    return;
  }
  formula.location = location;
  for (Expression& part : formula.operands) fill_in(part, names, operands, location);
}

Expression read_as(const BuiltinFunction& function, const std::vector<Expression>& operands,
                   const SourceSpan& location) {
  if (function.name == "Integer") require_integer_literal(operands[0], location);
  if (function.reads_as.find("sqrt(z^2)") != std::string_view::npos)
    require_real_operand(operands[0], location);
  Expression formula = parse_expression({std::string(function.reads_as)}, function.operand_names);
  fill_in(formula, function.operand_names, operands, location);
  // A formula that repeats an operand grows exponentially when it is nested.
  constexpr std::size_t kMostAddedNodes = 10'000;
  if (count_nodes(formula.operands) > count_nodes(operands) + kMostAddedNodes)
    refuse(location, "the argument of " + function.name + " is too long");
  // A reciprocal stands without a factor 1, so that sec(x)^2 is seen to be a power of cos(x).
  if (function.reads_as.starts_with("1/")) return std::move(formula.operands[1]);
  return formula;
}

}  // namespace

Expression integer_node(std::string digits, const SourceSpan& location) {
  return {Expression::Kind::kInteger, std::move(digits), {}, location};
}

Expression unary_node(Expression::Kind kind, Expression operand, const SourceSpan& location) {
  Expression node{kind, {}, {}, location};
  node.operands.push_back(std::move(operand));
  return node;
}

Expression binary_node(Expression::Kind kind, Expression left, Expression right,
                       const SourceSpan& location) {
  Expression node{kind, {}, {}, location};
  node.operands.reserve(2);
  node.operands.push_back(std::move(left));
  node.operands.push_back(std::move(right));
  return node;
}

Expression quotient_node(Expression numerator, Expression denominator, const SourceSpan& location) {
  return binary_node(Expression::Kind::kProduct, std::move(numerator),
                     unary_node(Expression::Kind::kReciprocal, std::move(denominator), location),
                     location);
}

Expression call_node(std::string_view name, Expression operand, const SourceSpan& location) {
  Expression node = unary_node(Expression::Kind::kCall, std::move(operand), location);
  node.name = name;
  return node;
}

Expression canonical_call(std::string_view spelling, std::vector<Expression> operands,
                          const SourceSpan& location) {
  const auto entries = functions_spelt(spelling);
  if (entries.front()->name == "diff" && operands.size() >= 2)
    return nested_derivatives(std::move(operands), location);
  for (const BuiltinFunction* function : entries) {
    if (!takes_operands(*function, operands)) continue;
    if (!function->reads_as.empty()) return read_as(*function, operands, location);
    return {Expression::Kind::kCall, function->name, std::move(operands), location};
  }
  refuse_operand_count(*entries.front(), operands.size(), location);
}

}  // namespace telescope
