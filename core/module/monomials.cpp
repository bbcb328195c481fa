#include "core/module/monomials.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace telescope {
namespace {

bool is_multiple_of_any(const Exponents& monomial, std::span<const Exponents> leads) {
  return std::ranges::any_of(
      leads, [&](const Exponents& lead) { return monomial_divides(lead, monomial); });
}

}  // namespace

Exponents unit_monomial(int operators, int k) {
  Exponents monomial(operators);
  monomial[k] = 1;
  return monomial;
}

int total_degree(const Exponents& monomial) {
  return std::accumulate(monomial.begin(), monomial.end(), 0);
}

bool precedes(const Exponents& a, const Exponents& b) {
  if (total_degree(a) != total_degree(b)) return total_degree(a) < total_degree(b);
  return std::lexicographical_compare(b.rbegin(), b.rend(), a.rbegin(), a.rend());
}

bool monomial_divides(const Exponents& divisor, const Exponents& monomial) {
  return std::ranges::equal(divisor, monomial, std::less_equal());
}

bool has_pure_power(std::span<const Exponents> leads, int k) {
  return std::ranges::any_of(leads,
                             [k](const Exponents& lead) { return lead[k] == total_degree(lead); });
}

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

std::optional<std::vector<Exponents>> monomials_under(std::span<const Exponents> leads,
                                                      int operators, std::size_t most) {
  for (int k = 0; k < operators; ++k)
    if (!has_pure_power(leads, k)) return std::nullopt;
  std::vector<Exponents> stairs;
  std::vector<Exponents> layer{Exponents(operators)};
  if (is_multiple_of_any(layer.front(), leads)) return stairs;
  for (; !layer.empty() && stairs.size() <= most; layer = next_layer(layer, leads))
    stairs.append_range(layer);
  return stairs;
}

}  // namespace telescope
