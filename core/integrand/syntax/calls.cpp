#include "core/integrand/syntax/calls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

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

[[noreturn]] void refuse_operand_count(const BuiltinFunction& function, std::size_t given,
                                       const SourceSpan& location) {
  std::string advice;
  if (function.name == "log" && given == 2) {
    advice = "; systems disagree on where the base goes, and it only divides by log(base)";
  } else if (function.name == "arctan" && given == 2) {
    advice = "; systems disagree on the order of two, so write arctan(y/x)";
  } else if (given > static_cast<std::size_t>(function.operands)) {
    advice = "; a more general function can be defined by its operators, with `annihilated_by`";
  }
  refuse(location,
         fmt::format("{} has {} argument{}, but the function is {}({}){}", quote(location.text()),
                     given, given == 1 ? "" : "s", function.name, function.signature, advice));
}

Expression expand_shorthand(std::string_view name, std::vector<Expression> operands,
                            const SourceSpan& location) {
  static constexpr std::array<std::array<std::string_view, 2>, 6> kReciprocals = {
      {{"sec", "cos"},
       {"csc", "sin"},
       {"cot", "tan"},
       {"sech", "cosh"},
       {"csch", "sinh"},
       {"coth", "tanh"}}};
  Expression& first = operands[0];
  for (const auto& [shorthand, function] : kReciprocals) {
    if (name != shorthand) continue;
    return unary_node(Expression::Kind::kReciprocal,
                      call_node(function, std::move(first), location), location);
  }
  if (name == "cbrt") {
    operands.push_back(
        quotient_node(integer_node("1", location), integer_node("3", location), location));
  }
  if (name == "cbrt" || name == "pow") {
    return binary_node(Expression::Kind::kPower, std::move(operands[0]), std::move(operands[1]),
                       location);
  }
  if (name == "Rational") return quotient_node(std::move(first), std::move(operands[1]), location);
  const Expression& magnitude =
      first.kind == Expression::Kind::kNegation ? first.operands[0] : first;
  if (magnitude.kind != Expression::Kind::kInteger) {
    refuse(location, quote(location.text()) + " is read only with an integer inside, as in S(1)/2");
  }
  return std::move(first);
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

Expression canonical_call(const BuiltinFunction& function, std::vector<Expression> operands,
                          const SourceSpan& location) {
  const std::string name(function.name);
  if (name == "diff" && operands.size() >= 2)
    return nested_derivatives(std::move(operands), location);
  if (name == "LaguerreL" && operands.size() == 2) {
    operands.insert(operands.begin() + 1, integer_node("0", location));
  }
  // Maple writes the derivative of an Airy function as AiryAi(1, x).
  if ((name == "AiryAi" || name == "AiryBi") && operands.size() == 2 && operands[0].name == "1") {
    return call_node(name + "Prime", std::move(operands[1]), location);
  }
  if (operands.size() != static_cast<std::size_t>(function.operands)) {
    refuse_operand_count(function, operands.size(), location);
  }
  if (std::ranges::count(shorthand_functions(), function.name, &BuiltinFunction::name) != 0) {
    return expand_shorthand(name, std::move(operands), location);
  }
  return {Expression::Kind::kCall, name, std::move(operands), location};
}

}  // namespace telescope
