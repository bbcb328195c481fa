#include "core/telescoping/staircase.hpp"

#include "core/errors.hpp"

namespace telescope {

Staircase find_staircase(NormalForms& forms, int operators, const StaircaseLimits& limits) {
  Staircase found;
  Echelon span;
  std::vector<Exponents> layer{Exponents(operators)};
  for (;; ++found.degree_searched) {
    if (forms.prepare(layer)) {
      span = Echelon();
      for (const Exponents& stair : found.stairs)
        if (span.insert(forms.form(stair))) throw Unlucky("a staircase lost its rank");
    }
    const std::size_t before = found.stairs.size();
    for (const Exponents& monomial : layer) {
      if (limits.first && !found.leads.empty()) return found;
      if (std::optional<ScalarVector> combination = span.insert(forms.form(monomial))) {
        found.leads.push_back(monomial);
        found.combinations.push_back(std::move(*combination));
      } else {
        found.stairs.push_back(monomial);
      }
    }
    layer = next_layer(std::span(found.stairs).subspan(before), found.leads);
    found.is_complete = layer.empty();
    if (found.is_complete || (limits.first && !found.leads.empty())) return found;
    if (limits.max_order == found.degree_searched) return found;
    if (limits.is_enough && limits.is_enough(found)) return found;
  }
}

Operator operator_from(const Exponents& lead, std::span<const Exponents> stairs,
                       std::span<const Fraction> combination, int variables) {
  // Over the least common denominator of fractions in lowest terms, no factor is common to all.
  ClearedFractions cleared = clear_denominators(variables, combination);
  Operator result{{lead, std::move(cleared.denominator)}};
  for (std::size_t k = combination.size(); k-- > 0;)
    if (!cleared.numerators[k].is_zero()) result.push_back({stairs[k], -cleared.numerators[k]});
  return result;
}

}  // namespace telescope
