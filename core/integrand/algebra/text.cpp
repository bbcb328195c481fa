// Elements of the algebra as expressions that evaluate to the same elements again.
#include <algorithm>

#include "core/integrand/algebra/algebra.hpp"
#include "core/module/module.hpp"

namespace telescope {
namespace {

std::string bracketed_if_compound(const std::string& text) {
  return text.find_first_of("+-*/^ ") == std::string::npos ? text : '(' + text + ')';
}

}  // namespace

std::string Algebra::spelling(const std::string& name, const std::string& otherwise) const {
  return !std::ranges::contains(declared_, name) ? name : otherwise;
}

std::string Algebra::power_text(int atom, const Fraction& exponent) const {
  const Atom& base = atoms_[atom];
  if (base.kind == Atom::Kind::kExponential) {
    const Term& factor = base.value.begin()->first;
    return spelling("exp", "Exp") + '(' + text(Combination{{factor, exponent}}) + ')';
  }
  if (exponent.is_one()) return base.text;
  const std::string power = exponent.to_string(variables_.names);
  const bool is_radicand = base.kind == Atom::Kind::kRadicand;
  if (is_radicand && power == "1/2")
    return base.is_minus_one() ? spelling("I", "(-1)^(1/2)")
                               : spelling("sqrt", "Sqrt") + '(' + base.text + ')';
  // The name of a variable may be a call, that of a monomial.
  const bool is_bare = !is_radicand || std::ranges::contains(variables_.names, base.text);
  return (is_bare ? base.text : bracketed_if_compound(base.text)) + '^' +
         bracketed_if_compound(power);
}

std::string Algebra::text(const Term& term) const {
  std::string result;
  for (const auto& [index, exponent] : term.powers) result += '*' + power_text(index, exponent);
  for (const auto& [index, exponent] : term.symbols) {
    result += '*' + atoms_[index].text;
    if (exponent > 1) result += '^' + std::to_string(exponent);
  }
  return result.empty() ? "1" : result.substr(1);
}

std::string Algebra::text(const Combination& a) const {
  Module module{.variables = variables_};
  FractionVector coefficients;
  for (const auto& [term, coefficient] : a) {
    module.basis.push_back(text(term));
    coefficients.push_back(coefficient);
  }
  return element_text(module, coefficients);
}

}  // namespace telescope
