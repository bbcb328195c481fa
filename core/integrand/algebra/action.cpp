// Derivatives and shifts in the algebra.
#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/algebra/algebra.hpp"
#include "core/integrand/algebra/powers.hpp"

namespace telescope {

void Algebra::keep_operators(int acting) {
  std::fill(variables_.kinds.begin() + acting, variables_.kinds.end(), OperatorKind::kNone);
}

const Combination& Algebra::image(int atom, int variable) {
  const auto known = images_.find({atom, variable});
  if (known != images_.end()) return known->second;
  const Atom& base = atoms_[atom];
  Combination result;
  if (base.rule) {
    result = base.rule(variable);
  } else if (base.kind == Atom::Kind::kRadicand) {
    result = apply(variable, base.value);
    if (!result.empty()) result = multiply(result, inverse(base.value));
  }
  return images_[{atom, variable}] = std::move(result);
}

Combination Algebra::derivative(const Term& term, int variable) {
  Combination logarithmic;
  for (const auto& [index, exponent] : term.powers) {
    const Atom& base = atoms_[index];
    // In a coefficient of a q-sum k stands for q^k, so an exponent cannot come down.
    if (variables_.base() && moving_shift(lift(exponent)) && base.kind == Atom::Kind::kRadicand &&
        !image(index, variable).empty())
      throw Refusal(fmt::format(
          "the derivative of a power of {0} has the exponent as a factor, which a q-sum does not "
          "allow; list {0} under `constants`",
          variables_.names[variable]));
    if (base.kind == Atom::Kind::kExponential)
      add_to(logarithmic, apply(variable, scale(base.value, exponent)));
    if (base.kind == Atom::Kind::kRadicand)
      add_to(logarithmic, scale(image(index, variable), exponent));
  }
  Combination result = multiply(logarithmic, lift(term));
  for (std::size_t i = 0; i < term.symbols.size(); ++i) {
    const auto [index, exponent] = term.symbols[i];
    Term rest = term;
    if (--rest.symbols[i].second == 0) rest.symbols.erase(rest.symbols.begin() + i);
    add_to(result, multiply(image(index, variable), {{std::move(rest), number(exponent)}}));
  }
  return result;
}

Combination Algebra::shifted(const Term& term, int variable) {
  Combination result = one();
  for (const auto& [index, exponent] : term.powers) {
    if (!atoms_[index].rule || image(index, variable) == raised(index, number(1))) {
      result = multiply(result, raised(index, exponent.shifted(variable)));
      continue;
    }
    if (!exponent.integer()) refuse_moving_root(variables_, variable);
    const int times = within_limit(integer_part(exponent), kMaxDegree, "the exponent");
    result = multiply(result, power(image(index, variable), times));
  }
  for (const auto& [index, exponent] : term.symbols)
    result = multiply(result, power(image(index, variable), exponent));
  return result;
}

Combination Algebra::apply(int variable, const Combination& a) {
  Combination result;
  for (const auto& [term, coefficient] : a) {
    Combination image =
        variables_.is_shift(variable) ? shifted(term, variable) : derivative(term, variable);
    if (!image.empty())
      add_to(result, scale(std::move(image), budget_.sigma(variables_, variable, coefficient)));
    if (Fraction delta = budget_.delta(variables_, variable, coefficient); !delta.is_zero())
      add_term(result, term, std::move(delta));
  }
  return result;
}

bool Algebra::depends_on(const Combination& a, int variable) {
  if (const auto rational = as_fraction(variables_.count(), a))
    return rational->depends_on(variable);
  const Combination result = apply(variable, a);
  return variables_.is_shift(variable) ? result != a : !result.empty();
}

bool Algebra::is_constant(const Combination& a) {
  for (int variable = 0; variable < variables_.acting(); ++variable)
    if (depends_on(a, variable)) return false;
  return true;
}

std::optional<int> Algebra::moving_shift(const Combination& a) {
  for (int variable = 0; variable < variables_.acting(); ++variable)
    if (variables_.is_shift(variable) && depends_on(a, variable)) return variable;
  return std::nullopt;
}

}  // namespace telescope
