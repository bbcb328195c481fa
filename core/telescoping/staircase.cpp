#include "core/telescoping/staircase.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"

namespace telescope {
namespace {

bool is_multiple_of_any(const Exponents& monomial, std::span<const Exponents> leads) {
  return std::ranges::any_of(leads, [&](const Exponents& lead) {
    return std::ranges::equal(lead, monomial, std::less_equal());
  });
}

/// The monomials one degree above `layer` that no lead divides, in increasing order.
std::vector<Exponents> next_layer(std::span<const Exponents> layer,
                                  std::span<const Exponents> leads) {
  std::vector<Exponents> next;
  for (const Exponents& monomial : layer)
    for (std::size_t k = 0; k < monomial.size(); ++k) ++next.emplace_back(monomial)[k];
  std::erase_if(next, [&](const Exponents& m) { return is_multiple_of_any(m, leads); });
  std::ranges::sort(next, precedes);
  next.erase(std::unique(next.begin(), next.end()), next.end());
  return next;
}

}  // namespace

int total_degree(const Exponents& monomial) {
  return std::accumulate(monomial.begin(), monomial.end(), 0);
}

bool precedes(const Exponents& a, const Exponents& b) {
  if (total_degree(a) != total_degree(b)) return total_degree(a) < total_degree(b);
  return std::lexicographical_compare(b.rbegin(), b.rend(), a.rbegin(), a.rend());
}

std::optional<std::vector<Exponents>> monomials_under(std::span<const Exponents> leads,
                                                      int operators) {
  for (int k = 0; k < operators; ++k)
    if (std::ranges::none_of(leads, [k](const Exponents& m) { return m[k] == total_degree(m); }))
      return std::nullopt;
  std::vector<Exponents> stairs;
  std::vector<Exponents> layer{Exponents(operators)};
  if (is_multiple_of_any(layer.front(), leads)) return stairs;
  for (; !layer.empty(); layer = next_layer(layer, leads))
    stairs.insert(stairs.end(), layer.begin(), layer.end());
  return stairs;
}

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
