#include "core/reduction/lazy/monomial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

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

/// The call in terms of the symbol t, when its argument is `multiple` times that of the monomial.
std::string call_in_monomial(const MonomialCall& call, int multiple, const std::string& t) {
  if (call.family == "log") return t;
  std::string a = fmt::format("{}^({})", t, multiple);
  std::string b = fmt::format("{}^({})", t, -multiple);
  if (call.function == "exp") return a;
  if (call.function == "sinh") return fmt::format("({} - {})/2", a, b);
  if (call.function == "cosh") return fmt::format("({} + {})/2", a, b);
  if (call.function == "tanh") return fmt::format("({0} - {1})/({0} + {1})", a, b);
  // The tangent of the multiple is b/a, where a + ib is that power of 1 + it.
  const Polynomial tangent = Polynomial::variable(1, 0) * Integer(multiple < 0 ? -1 : 1);
  Polynomial real(1, 1);
  Polynomial imaginary(1);
  for (int k = std::abs(multiple); k > 0; --k)
    imaginary = imaginary + tangent * std::exchange(real, real - tangent * imaginary);
  a = '(' + real.to_string({&t, 1}) + ')';
  b = '(' + imaginary.to_string({&t, 1}) + ')';
  if (call.function == "tan") return b + '/' + a;
  if (call.squares != 0)
    return fmt::format("({}^2/({}^2 + {}^2))^({})", call.function == "sin" ? b : a, a, b,
                       call.squares);
  if (call.function == "sin") return fmt::format("2*{0}*{1}/({0}^2 + {1}^2)", a, b);
  return fmt::format("({0}^2 - {1}^2)/({0}^2 + {1}^2)", a, b);
}

/// Finds the monomial of some expressions, and writes them with a symbol for it.
class MonomialFinder {
 public:
  explicit MonomialFinder(const Problem& problem)
      : declared_(problem.declared_names()), evaluator_(Problem{.variables = problem.variables}) {
    // No text may hold the symbol by chance, not even as a part of a name.
    while (std::ranges::any_of(
        declared_, [&](const std::string& name) { return name.find(symbol_) != name.npos; }))
      symbol_ += 'x';
  }

  const std::string& symbol() const { return symbol_; }
  /// The argument is that of the monomial.
  const std::optional<MonomialCall>& monomial() const { return monomial_; }

  /// Takes in the calls of an expression. False if they fit no one monomial.
  bool collect(const Expression& expression) {
    // `diff` would miss the monomial, and a function whose name is declared cannot be written.
    if (expression.kind == Expression::Kind::kCall &&
        (expression.name == "diff" || expression.name == "shift" || is_declared(expression.name)))
      return false;
    if (const std::optional<MonomialCall> call = as_call(expression)) return include(*call);
    return std::ranges::all_of(expression.operands,
                               [&](const Expression& part) { return collect(part); });
  }

  /// After all expressions were collected.
  std::string text(const Expression& expression) {
    if (const std::optional<MonomialCall> call = as_call(expression)) {
      const Integer multiple = (call->argument / monomial_->argument).integer().value();
      return refusing_at(expression.location, [&] {
        const int k = within_limit(multiple, kLargestMonomialMultiple, "the power of the monomial");
        return '(' + call_in_monomial(*call, k, symbol_) + ')';
      });
    }
    const auto joined = [&](const std::string& before, const char* between, const char* after) {
      std::string list;
      for (const Expression& part : expression.operands)
        list += (list.empty() ? "" : between) + text(part);
      return before + list + after;
    };
    switch (expression.kind) {
      case Expression::Kind::kCall:
        return joined(expression.name + '(', ", ", ")");
      case Expression::Kind::kList:
        return joined("[", ", ", "]");
      case Expression::Kind::kSum:
        return joined("(", " + ", ")");
      case Expression::Kind::kProduct:
        return joined("(", "*", ")");
      case Expression::Kind::kNegation:
        return joined("(-", "", ")");
      case Expression::Kind::kReciprocal:
        return joined("(1/", "", ")");
      case Expression::Kind::kPower:
        return joined("(", "^", ")");
      default:
        return expression.name;
    }
  }

 private:
  bool is_declared(const std::string& name) const {
    return std::ranges::count(declared_, name) > 0;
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
        evaluator_.rational(expression.operands.back(), "the argument of a monomial");
    if (!argument.depends_on(0)) return std::nullopt;
    if (function == "sin" || function == "cos")
      argument = argument / Fraction(argument.variables(), 2);
    return MonomialCall{function, family, std::move(argument)};
  }

  bool include(const MonomialCall& call) {
    if (!monomial_) monomial_ = call;
    const Fraction ratio = call.argument / monomial_->argument;
    if (call.family != monomial_->family || !is_number(ratio) || is_declared(call.family))
      return false;
    if (call.family == "log") return ratio.is_one();
    monomial_->argument = monomial_->argument / Fraction(ratio.denominator());
    if (monomial_->argument.numerator().sign() < 0) monomial_->argument = -monomial_->argument;
    return true;
  }

  std::vector<std::string> declared_;
  Evaluator evaluator_;
  std::string symbol_ = "monomial";
  std::optional<MonomialCall> monomial_;
};

/// The derivative of the monomial, among the variables with its symbol in front.
Fraction slope_of_monomial(const MonomialCall& monomial) {
  const int variables = monomial.argument.variables() + 1;
  std::vector<int> target(variables - 1);
  std::iota(target.begin(), target.end(), 1);
  const Fraction argument = monomial.argument.renamed(variables, target);
  const Fraction t = Polynomial::variable(variables, 0);
  if (monomial.family == "log") return argument.derivative(1) / argument;
  return argument.derivative(1) * (monomial.family == "exp" ? t : t * t + Fraction(variables, 1));
}

}  // namespace

std::string MonomialProblem::restored(std::string expression) const {
  const std::string& symbol = problem.variables.names.front();
  for (std::size_t at = 0; (at = expression.find(symbol, at)) != std::string::npos;
       at += text.size())
    expression.replace(at, symbol.size(), text);
  return expression;
}

std::optional<MonomialProblem> substitute_monomial(const Problem& problem) {
  Problem changed{{problem.variables.names, 1, 0, 0}, problem.integrand};
  for (const FunctionDefinition& function : problem.functions)
    if (function.root_of) changed.functions.push_back(function);
  std::vector<Source*> sources{&changed.integrand};
  for (FunctionDefinition& function : changed.functions) sources.push_back(&*function.root_of);

  const std::vector<std::string> declared = problem.declared_names();
  MonomialFinder finder(problem);
  std::vector<Expression> expressions;
  for (const Source* source : sources) {
    expressions.push_back(parse_expression(*source, declared,
                                           std::span(declared).subspan(problem.variables.count())));
    if (!finder.collect(expressions.back())) return std::nullopt;
  }
  if (!finder.monomial()) return std::nullopt;
  for (std::size_t k = 0; k < sources.size(); ++k)
    *sources[k] = {finder.text(expressions[k]), sources[k]->label};
  changed.variables = changed.variables.with_innermost(finder.symbol());
  changed.variables.integrals = 1;
  const MonomialCall& monomial = *finder.monomial();
  return MonomialProblem{
      std::move(changed), slope_of_monomial(monomial),
      fmt::format("{}({})", monomial.family, monomial.argument.to_string(problem.variables.names))};
}

}  // namespace telescope
