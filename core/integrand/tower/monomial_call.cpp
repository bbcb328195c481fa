#include "core/integrand/tower/monomial_call.hpp"

#include <algorithm>

namespace telescope {
namespace {

std::string monomial_family(const std::string& function) {
  for (const char* name : {"exp", "sinh", "cosh", "tanh"})
    if (function == name) return "exp";
  if (function == "sin" || function == "cos" || function == "tan") return "tan";
  return function == "log" || function == "arctan" || function == "arctanh" ? function : "";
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
  if (exponent == 0 || exponent % 2 != 0) return std::nullopt;
  return MonomialCall{base.name, "tan", &base.operands[0],
                      is_inverted ? -exponent / 2 : exponent / 2};
}

}  // namespace

std::optional<MonomialCall> MonomialCall::of(const Expression& expression,
                                             std::span<const std::string> declared) {
  std::string function = expression.kind == Expression::Kind::kCall ? expression.name : "";
  if (expression.kind == Expression::Kind::kPower) {
    if (std::optional<MonomialCall> call = as_even_power(expression)) return call;
    const Expression& base = expression.operands[0];
    if (base.kind == Expression::Kind::kSymbol && base.name == "E" &&
        !std::ranges::contains(declared, "E"))
      function = "exp";
  }
  const std::string family = monomial_family(function);
  if (family.empty()) return std::nullopt;
  return MonomialCall{function, family, &expression.operands.back()};
}

Fraction MonomialCall::own_argument(Evaluator& evaluator) const {
  const Fraction whole = evaluator.rational(*argument, "the argument of a monomial");
  const bool is_halved = (function == "sin" || function == "cos") && squares == 0;
  return whole / evaluator.algebra().number(is_halved ? 2 : 1);
}

bool MonomialCall::allows_ratio(const Fraction& ratio) const {
  if (family == "exp" || family == "tan") return is_number(ratio);
  return ratio.is_one() || (family != "log" && (-ratio).is_one());
}

Fraction MonomialCall::value(Algebra& algebra, int variable, int multiple) const {
  const Polynomial monomial = Polynomial::variable(algebra.variables().count(), variable);
  const Fraction two = algebra.number(2);
  if (family == "exp") {
    Fraction a = power(Fraction(monomial), multiple);
    if (function == "exp") return a;
    const Fraction sinh = (a - a.inverse()) / two;
    const Fraction cosh = (a + a.inverse()) / two;
    return function == "sinh" ? sinh : function == "cosh" ? cosh : sinh / cosh;
  }
  if (family != "tan") return monomial * Integer(multiple);
  // The tangent of the multiple is b/a, where a + ib is that power of 1 + i tan.
  const Polynomial tangent = multiple < 0 ? -monomial : monomial;
  Polynomial a(monomial.variables(), 1);
  Polynomial b(monomial.variables());
  for (int k = std::abs(multiple); k > 0; --k) b = b + tangent * std::exchange(a, a - tangent * b);
  if (function == "tan") return {b, a};
  const Polynomial norm = a * a + b * b;
  const bool is_sine = function == "sin";
  if (squares != 0) return algebra.budget().power({is_sine ? b * b : a * a, norm}, squares);
  return {is_sine ? a * b * Integer(2) : a * a - b * b, norm};
}

}  // namespace telescope
