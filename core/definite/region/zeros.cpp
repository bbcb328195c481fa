// A zero enters the domain only at a critical value of the polynomial on some face. Between two
// such values, a proof of its sign or a change of sign decides.
#include "core/definite/region/zeros.hpp"

#include <algorithm>
#include <set>

namespace telescope {
namespace {

constexpr int kHighestCriticalDegree = 12;
constexpr std::size_t kMostCriticalFactors = 64;
constexpr int kMostSampledVariables = 4;

/// The values at the ends of the variable, where an infinite one gives the leading coefficient.
FractionVector values_at_ends(const Polynomial& a, int variable, const Interval& range) {
  const Fraction top = a.coefficients_in(variable).back();
  return {
      range.low ? with_value(a, variable, *range.low) : (a.degree(variable) % 2 == 0 ? top : -top),
      range.high ? with_value(a, variable, *range.high) : top};
}

std::optional<std::set<Polynomial>> critical_factors(const Region& region, const Polynomial& a) {
  std::set<Polynomial> factors{a};
  for (int variable = 0; variable < region.variables().integrals; ++variable) {
    for (const Polynomial& next : std::set(factors)) {
      if (!next.depends_on(variable)) continue;
      const Interval* range = region.interval(variable);
      if (range == nullptr || next.total_degree() > kHighestCriticalDegree ||
          factors.size() > kMostCriticalFactors)
        return std::nullopt;
      factors.erase(next);
      FractionVector values = values_at_ends(next, variable, *range);
      values.emplace_back(resultant_in(next, next.derivative(variable), variable));
      for (const Fraction& value : values)
        if (!value.is_zero())
          for (const auto& entry : factor(value.numerator()).powers) factors.insert(entry.first);
    }
  }
  return factors;
}

/// The signs at the ends of the variables from this one on, and at a point between them.
void add_sampled_signs(const Region& region, const Fraction& a, int variable,
                       std::set<int>& signs) {
  if (variable == region.variables().integrals || a.is_zero()) {
    signs.insert(region.sign(a));
    return;
  }
  const Polynomial whole = a.numerator() * a.denominator();
  const Interval* range = region.interval(variable);
  if (range == nullptr || !whole.depends_on(variable))
    return add_sampled_signs(region, a, variable + 1, signs);
  const auto& [low, high] = *range;
  const Fraction one(a.variables(), 1);
  Fraction middle(a.variables());
  if (low || high)
    middle = low && high ? (*low + *high) / (one + one) : (low ? *low + one : *high - one);
  FractionVector values = values_at_ends(whole, variable, *range);
  values.push_back(with_value(whole, variable, middle));
  for (const Fraction& value : values) add_sampled_signs(region, value, variable + 1, signs);
}

/// Whether there is no zero for any value of the cell's parameter, or one for each.
std::optional<bool> is_free_of_zeros(const Region& cell, const Polynomial& a,
                                     const std::set<Polynomial>& critical) {
  if (cell.sign(a).is_strict) return true;
  for (const Polynomial& factor : critical)
    if (cell.sign(factor).value == 0) return std::nullopt;
  std::set<int> signs;
  add_sampled_signs(cell, a, 0, signs);
  return signs.contains(1) && signs.contains(-1) ? std::optional(false) : std::nullopt;
}

}  // namespace

Polynomial resultant_in(const Polynomial& a, const Polynomial& b, int variable) {
  Polynomial result(a.variables());
  if (fmpz_mpoly_resultant(result.raw(), a.raw(), b.raw(), variable, a.context()) == 0)
    throw Refusal("a resultant of its singular loci is too large");
  return result;
}

std::optional<Fraction> positive_without_zeros(const Region& region, const Polynomial& a) {
  if (region.variables().integrals > kMostSampledVariables) return std::nullopt;
  const auto critical = critical_factors(region, a);
  if (!critical) return std::nullopt;
  std::set<int> parameters;
  FractionVector sides;  // The parameter less each rational critical value.
  for (const Polynomial& factor : *critical) {
    for (int variable = 0; variable < a.variables(); ++variable) {
      if (!factor.depends_on(variable)) continue;
      parameters.insert(variable);
      if (factor.total_degree() == 1) sides.emplace_back(factor, factor.derivative(variable));
    }
  }
  if (parameters.size() > 1) return std::nullopt;
  std::ranges::sort(sides,
                    [](const auto& p, const auto& q) { return (p - q).numerator().sign() > 0; });
  std::optional<bool> was_free;
  Fraction product(a.variables(), 1);
  for (std::size_t k = 0; k <= sides.size(); ++k) {
    Region cell = region;
    if ((k > 0 && !cell.require_positive(sides[k - 1])) ||
        (k < sides.size() && !cell.require_positive(-sides[k])))
      continue;
    const std::optional<bool> is_free = is_free_of_zeros(cell, a, *critical);
    if (!is_free) return std::nullopt;
    if (was_free && was_free != is_free) product = product * sides[k - 1];
    was_free = is_free;
  }
  if (!was_free) return std::nullopt;
  return *was_free ? product : -product;
}

}  // namespace telescope
