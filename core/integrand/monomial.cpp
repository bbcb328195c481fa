#include "core/integrand/monomial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/integrand/evaluate.hpp"

namespace telescope {
namespace {

/// The largest multiple of the monomial's argument that a call may have.
constexpr int kLargestMonomialMultiple = 1000;

/// A function of x that is rational in a monomial: in the `family` of `argument`.
struct MonomialCall {
  std::string function;
  std::string family;
  Fraction argument;
  /// If not zero, the function is sin or cos, and stands to twice this power.
  int squares = 0;
};

std::string monomial_family(const std::string& function) {
  for (const char* name : {"exp", "sinh", "cosh", "tanh"})
    if (function == name) return "exp";
  if (function == "sin" || function == "cos" || function == "tan") return "tan";
  return function == "log" ? function : "";
}

bool mentions_symbol(const Expression& expression, const std::string& name) {
  if (expression.kind == Expression::Kind::kSymbol) return expression.name == name;
  return std::ranges::any_of(expression.operands,
                             [&](const Expression& part) { return mentions_symbol(part, name); });
}

/// The call in terms of the monomial, variable 0, whose argument times `multiple` is that of the
/// call.
Fraction call_in_monomial(Algebra& algebra, const MonomialCall& call, int multiple) {
  const Polynomial monomial = Polynomial::variable(algebra.variables().count(), 0);
  const Fraction two = algebra.number(2);
  if (call.family == "log") return monomial;
  if (call.family == "exp") {
    Fraction a = power(Fraction(monomial), multiple);
    if (call.function == "exp") return a;
    const Fraction sinh = (a - a.inverse()) / two;
    const Fraction cosh = (a + a.inverse()) / two;
    return call.function == "sinh" ? sinh : call.function == "cosh" ? cosh : sinh / cosh;
  }
  // The tangent of the multiple is b/a, where a + ib is that power of 1 + i tan.
  const Polynomial tangent = multiple < 0 ? -monomial : monomial;
  Polynomial a(monomial.variables(), 1);
  Polynomial b(monomial.variables());
  for (int k = std::abs(multiple); k > 0; --k) b = b + tangent * std::exchange(a, a - tangent * b);
  if (call.function == "tan") return {b, a};
  const Polynomial norm = a * a + b * b;
  const bool is_sine = call.function == "sin";
  if (call.squares != 0)
    return algebra.budget().power({is_sine ? b * b : a * a, norm}, call.squares);
  return {is_sine ? a * b * Integer(2) : a * a - b * b, norm};
}

/// Finds the monomial of some expressions, and gives the values of their parts over it.
class MonomialReader {
 public:
  explicit MonomialReader(const Problem& problem)
      : problem_(problem),
        declared_(problem.declared_names()),
        arguments_(Problem{.variables = problem.variables}) {}

  /// Takes in the calls of an expression. False if they fit no one monomial.
  bool collect(const Source& source) {
    return collect(parse_expression(source, declared_,
                                    std::span(declared_).subspan(problem_.variables.count())));
  }

  // The rest is for when all expressions are collected.

  bool has_monomial() const { return !monomial_.family.empty(); }

  /// The problem's variables, with the monomial in front. Parameters are constants if they can be,
  /// since more is allowed of those: `sqrt(x + n)` is.
  Variables variables() const {
    const Variables& given = problem_.variables;
    Variables result = (acts_on_parameter_ ? given : Variables(given.names, 1, 0, 0))
                           .with_innermost(fmt::format("{}({})", monomial_.family,
                                                       monomial_.argument.to_string(given.names)));
    result.integrals = 1;
    return result;
  }

  /// The derivative of the monomial, in the terms of `variables()`.
  Fraction derivative(int variable) const {
    const int count = problem_.variables.count() + 1;
    std::vector<int> target(count - 1);
    std::iota(target.begin(), target.end(), 1);
    const Fraction argument = monomial_.argument.renamed(count, target);
    const Fraction inner = argument.derivative(variable);
    const Fraction monomial = Polynomial::variable(count, 0);
    if (monomial_.family == "log") return inner / argument;
    return inner *
           (monomial_.family == "exp" ? monomial : monomial * monomial + Fraction(count, 1));
  }

  /// For the parts whose meaning the monomial changes, in an evaluator over `variables()`.
  std::optional<Combination> value(Evaluator& evaluator, const Expression& expression) {
    if (is_operator_call(expression)) return operator_value(evaluator, expression);
    const std::optional<MonomialCall> call = as_call(expression);
    if (!call) return std::nullopt;
    const int multiple = within_limit(integer_part(call->argument / monomial_.argument),
                                      kLargestMonomialMultiple, "the power of the monomial");
    return Algebra::lift(call_in_monomial(evaluator.algebra(), *call, multiple));
  }

 private:
  bool is_declared(const std::string& name) const {
    return std::ranges::count(declared_, name) > 0;
  }

  /// Whether it is a function that linear equations define.
  bool is_solution(const std::string& name) const {
    const auto function = std::ranges::find(problem_.functions, name, &FunctionDefinition::name);
    if (function != problem_.functions.end()) return !function->root_of;
    return std::ranges::count(problem_.system.unknowns, name) > 0;
  }

  static bool is_operator_call(const Expression& expression) {
    return expression.kind == Expression::Kind::kCall &&
           (expression.name == "diff" || expression.name == "shift");
  }

  bool collect(const Expression& expression) {
    if (expression.kind == Expression::Kind::kSymbol) return !is_solution(expression.name);
    if (is_operator_call(expression) && expression.operands[1].name != declared_.front())
      acts_on_parameter_ = true;
    if (const std::optional<MonomialCall> call = as_call(expression)) return include(*call);
    return std::ranges::all_of(expression.operands,
                               [&](const Expression& part) { return collect(part); });
  }

  /// By the chain rule, since the algebra takes the monomial for an independent variable.
  Combination operator_value(Evaluator& evaluator, const Expression& call) const {
    Algebra& algebra = evaluator.algebra();
    const int variable = evaluator.operator_variable(call);
    const Combination operand = evaluator.evaluate(call.operands[0]);
    Combination result = algebra.apply(variable, operand);
    const Fraction inner = derivative(variable);
    if (inner.is_zero()) return result;
    if (algebra.variables().is_shift(variable)) throw Refusal("the shift gives another monomial");
    algebra.add_to(result, algebra.scale(algebra.apply(0, operand), inner));
    return result;
  }

  /// Even powers of sin and cos, as in `sec(x)^2`, need no tangent of the half angle.
  std::optional<MonomialCall> as_even_power(const Expression& power) {
    const bool is_inverted = power.operands[0].kind == Expression::Kind::kReciprocal;
    const Expression& base = is_inverted ? power.operands[0].operands[0] : power.operands[0];
    const Expression& literal = power.operands[1];
    if (base.kind != Expression::Kind::kCall || (base.name != "sin" && base.name != "cos") ||
        literal.kind != Expression::Kind::kInteger || literal.name.size() > 6)
      return std::nullopt;
    const int exponent = std::stoi(literal.name);
    std::optional<MonomialCall> call = as_call(base);
    if (!call || exponent == 0 || exponent % 2 != 0) return std::nullopt;
    call->argument = call->argument + call->argument;
    call->squares = is_inverted ? -exponent / 2 : exponent / 2;
    return call;
  }

  std::optional<MonomialCall> as_call(const Expression& expression) {
    if (expression.kind == Expression::Kind::kPower)
      if (std::optional<MonomialCall> call = as_even_power(expression)) return call;
    std::string function = expression.kind == Expression::Kind::kCall ? expression.name : "";
    if (expression.kind == Expression::Kind::kPower && !is_declared("E") &&
        expression.operands[0].kind == Expression::Kind::kSymbol &&
        expression.operands[0].name == "E")
      function = "exp";
    const std::string family = monomial_family(function);
    if (family.empty() || !mentions_symbol(expression.operands.back(), declared_.front()))
      return std::nullopt;
    Fraction argument =
        arguments_.rational(expression.operands.back(), "the argument of a monomial");
    if (!argument.depends_on(0)) return std::nullopt;
    if (function == "sin" || function == "cos")
      argument = argument / Fraction(argument.variables(), 2);
    return MonomialCall{function, family, std::move(argument)};
  }

  bool include(const MonomialCall& call) {
    if (!has_monomial()) monomial_ = call;
    const Fraction ratio = call.argument / monomial_.argument;
    if (call.family != monomial_.family || !is_number(ratio) || is_declared(call.family))
      return false;
    if (call.family == "log") return ratio.is_one();
    monomial_.argument = monomial_.argument / Fraction(ratio.denominator());
    if (monomial_.argument.numerator().sign() < 0) monomial_.argument = -monomial_.argument;
    return true;
  }

  Problem problem_;
  std::vector<std::string> declared_;
  Evaluator arguments_;
  MonomialCall monomial_;  ///< Its argument is that of the monomial.
  bool acts_on_parameter_ = false;
};

std::optional<MonomialModule> read_over_monomial(const Problem& problem) {
  const auto reader = std::make_shared<MonomialReader>(problem);
  Problem algebraic;
  if (!reader->collect(problem.integrand)) return std::nullopt;
  for (const FunctionDefinition& function : problem.functions) {
    if (!function.root_of) continue;
    if (!reader->collect(*function.root_of)) return std::nullopt;
    algebraic.functions.push_back(function);
  }
  if (!reader->has_monomial()) return std::nullopt;
  algebraic.variables = reader->variables();
  const auto value = [reader](Evaluator& evaluator, const Expression& expression) {
    return reader->value(evaluator, expression);
  };
  Module module = build_module(std::make_unique<Evaluator>(algebraic, value), problem.integrand, 2);
  if (!module.field) return std::nullopt;
  return MonomialModule{std::move(module), reader->derivative(1)};
}

}  // namespace

std::optional<MonomialModule> build_over_monomial(const Problem& problem) {
  try {
    return read_over_monomial(problem);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace telescope
