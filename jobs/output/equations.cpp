#include "jobs/output/equations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/functions/builtins.hpp"
#include "core/integrand/syntax/pieces.hpp"
#include "core/integrand/syntax/words.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {
namespace {

/// The unknown at the shifted parameters: `y(t, n+1)`.
std::string shifted_unknown(const Exponents& monomial, const Variables& variables,
                            const Notation& notation) {
  std::vector<std::string> arguments;
  for (int v = 0; v < variables.acting(); ++v) {
    arguments.push_back(notation.name(variables.names[v]));
    if (variables.is_shift(v) && monomial[v] > 0)
      arguments.back() += "+" + std::to_string(monomial[v]);
  }
  const bool square = notation.format() == Format::kMathematica;
  return unknown_name(notation) + (square ? "[" : "(") + separated(arguments) +
         (square ? "]" : ")");
}

std::string unknown_with_primes(int order, const Notation& notation) {
  constexpr int kMostPrimes = 3;
  const std::string name = unknown_name(notation);
  if (order <= kMostPrimes) return name + std::string(order, '\'');
  return notation.format() == Format::kLatex ? fmt::format("{}^{{({})}}", name, order)
                                             : fmt::format("{}^({})", name, order);
}

/// The monomial in the operators, applied to the unknown.
std::string applied_monomial(const Exponents& monomial, const Variables& variables,
                             const Notation& notation) {
  if (notation.is_for_reading() && variables.acting() == 1 && variables.is_derivation(0))
    return unknown_with_primes(monomial[0], notation);
  std::string text = shifted_unknown(monomial, variables, notation);
  const std::vector<std::string> operators = notation.operators(variables);
  for (int v = variables.acting() - 1; v >= 0; --v) {
    if (!variables.is_derivation(v) || monomial[v] == 0) continue;
    const std::string& name = notation.name(variables.names[v]);
    if (notation.is_for_reading()) {
      text = fmt::format("{}{} {}", operators[v], notation.exponent(monomial[v]), text);
    } else if (notation.format() == Format::kMathematica) {
      text = fmt::format("D[{}, {{{}, {}}}]", text, name, monomial[v]);
    } else if (notation.format() == Format::kMaple) {
      text = fmt::format("diff({}, {}${})", text, name, monomial[v]);
    } else {
      text = fmt::format("{}.diff({}, {})", text, name, monomial[v]);
    }
  }
  return text;
}

struct Comparison {
  std::string left;
  std::string sign;
  std::string right;
};

std::optional<Comparison> comparison_in(const std::string& condition) {
  for (const char* sign : {">=", "<=", "!=", ">", "<"}) {
    const std::vector<Source> sides = split_outside_brackets({condition}, sign);
    if (sides.size() == 2) return Comparison{sides[0].text, sign, sides[1].text};
  }
  return std::nullopt;
}

bool has_known_names(const Expression& node, const std::vector<std::string>& declared) {
  if (node.kind == Expression::Kind::kSymbol)
    return std::ranges::contains(declared, node.name) || find_constant(node.name) != nullptr;
  return std::ranges::all_of(
      node.operands, [&](const Expression& operand) { return has_known_names(operand, declared); });
}

std::string comparison_sign(const std::string& sign, Format format) {
  if (format == Format::kMaple && sign == "!=") return "<>";
  if (format != Format::kLatex || sign.size() == 1) return sign;
  if (sign == "!=") return "\\ne";
  return sign == ">=" ? "\\ge" : "\\le";
}

}  // namespace

std::string unknown_name(const Notation& notation) {
  if (!notation.is_for_reading()) return notation.unused("y");
  return notation.unused(notation.problem().is_sum() ? "S" : "I");
}

void write_equation(const Inhomogeneous& equation, const Variables& variables,
                    const Notation& notation, DecimalStream& out) {
  AlgebraWriter algebra(variables, notation, out);
  algebra.spell_out_powers();
  algebra.write(equation.left, [&](const Exponents& monomial) {
    return applied_monomial(monomial, variables, notation);
  });
  const Format format = notation.format();
  out << (format == Format::kMathematica || format == Format::kSage ? " == " : " = ");
  // The imaginary unit must not pass for the integral.
  const bool clashes = format == Format::kText && unknown_name(notation) == "I";
  write_expression(
      clashes ? with_word_replaced(equation.right_side, "I", "sqrt(-1)") : equation.right_side,
      notation, out);
}

bool is_comparison(const std::string& condition, const Notation& notation) {
  const std::optional<Comparison> found = comparison_in(condition);
  if (!found) return false;
  const std::vector<std::string> declared = notation.problem().declared_names();
  try {
    return has_known_names(parse_expression({found->left}, declared), declared) &&
           has_known_names(parse_expression({found->right}, declared), declared);
  } catch (const InputError&) {
    return false;
  }
}

void write_comparison(const std::string& condition, const Notation& notation, DecimalStream& out) {
  const Comparison found = comparison_in(condition).value();
  write_expression(found.left, notation, out);
  out << " " << comparison_sign(found.sign, notation.format()) << " ";
  write_expression(found.right, notation, out);
}

}  // namespace telescope
