#include "core/integrand/definitions/ore.hpp"

#include <algorithm>

#include "core/integrand/definitions/unit_ideal.hpp"
#include "core/module/monomials.hpp"

namespace telescope {
namespace {

const Exponents& ore_leader(const OreOperator& a) { return a.begin()->first; }

Exponents ore_quotient(Exponents a, const Exponents& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

Exponents ore_lcm(Exponents a, const Exponents& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = std::max(a[i], b[i]);
  return a;
}

std::vector<Exponents> ore_leaders(const std::vector<OreOperator>& basis) {
  std::vector<Exponents> leaders;
  std::ranges::transform(basis, std::back_inserter(leaders), ore_leader);
  return leaders;
}

const OreOperator* ore_reducer(const Exponents& monomial, const std::vector<OreOperator>& basis) {
  for (const OreOperator& element : basis)
    if (monomial_divides(ore_leader(element), monomial)) return &element;
  return nullptr;
}

/// The pairs of a basis that are still to be reduced, by their least common multiples.
using OrePairs = std::multimap<Exponents, std::pair<int, int>, OreOrder>;

/// Buchberger's chain criterion. His criterion on coprime leaders does not hold for operators.
bool follows_by_chain(const std::vector<OreOperator>& basis, const Exponents& multiple,
                      std::pair<int, int> pair) {
  return std::ranges::any_of(basis, [&](const OreOperator& element) {
    const Exponents& middle = ore_leader(element);
    return monomial_divides(middle, multiple) &&
           ore_lcm(middle, ore_leader(basis[pair.first])) != multiple &&
           ore_lcm(middle, ore_leader(basis[pair.second])) != multiple;
  });
}

}  // namespace

bool OreOrder::operator()(const Exponents& a, const Exponents& b) const {
  const int excess = total_degree(a) - total_degree(b);
  return excess != 0 ? excess > 0 : a < b;
}

OreOperator OreAlgebra::scalar(const Combination& value) const {
  if (value.empty()) return {};
  return {{Exponents(variables_.acting()), value}};
}

OreOperator OreAlgebra::generator(int variable, int exponent) const {
  Exponents monomial(variables_.acting());
  monomial[variable] = exponent;
  return {{monomial, algebra_.one()}};
}

void OreAlgebra::add_term(OreOperator& sum, const Exponents& monomial,
                          const Combination& coefficient) {
  if (coefficient.empty()) return;
  const auto [found, is_new] = sum.try_emplace(monomial, coefficient);
  if (is_new) return algebra_.budget().spend(50);
  algebra_.add_to(found->second, coefficient);
  if (found->second.empty()) sum.erase(found);
}

Combination OreAlgebra::moved(int variable, Combination a, int steps) {
  // No shift moves an algebraic atom.
  for (auto& entry : a)
    entry.second = algebra_.budget().sigma(variables_, variable, entry.second, steps);
  return a;
}

void OreAlgebra::add_multiple(OreOperator& sum, const Combination& factor, const OreOperator& a) {
  for (const auto& [monomial, coefficient] : a)
    add_term(sum, monomial, algebra_.multiply(factor, coefficient));
}

OreOperator OreAlgebra::monomial_times(const Exponents& monomial, OreOperator a) {
  for (int variable = 0; variable < variables_.acting(); ++variable) {
    // Without a delta, a power of the operator takes one step.
    const int stride = variables_.is_derivation(variable) ? 1 : monomial[variable];
    for (int done = 0; done != monomial[variable]; done += stride) {
      OreOperator product;
      for (const auto& [right, coefficient] : a) {
        Exponents raised = right;
        require_rank(std::abs(raised[variable] += stride));
        add_term(product, raised, moved(variable, coefficient, stride));
        if (variables_.is_derivation(variable))
          add_term(product, right, algebra_.apply(variable, coefficient));
      }
      a = std::move(product);
    }
  }
  return a;
}

OreOperator OreAlgebra::multiply(const OreOperator& a, const OreOperator& b) {
  OreOperator product;
  for (const auto& [monomial, coefficient] : a)
    add_multiple(product, coefficient, monomial_times(monomial, b));
  return product;
}

OreOperator OreAlgebra::without_left_shifts(const OreOperator& a) {
  if (a.empty()) return a;
  Exponents inverse(variables_.acting());
  for (int variable = 0; variable < variables_.acting(); ++variable) {
    if (!variables_.is_shift(variable)) continue;
    int least = ore_leader(a)[variable];
    for (const auto& term : a) least = std::min(least, term.first[variable]);
    inverse[variable] = -least;
  }
  return monomial_times(inverse, a);
}

OreOperator OreAlgebra::normal_form(OreOperator a, const std::vector<OreOperator>& basis) {
  OreOperator remainder;
  while (!a.empty()) {
    algebra_.budget().spend(basis.size());
    const OreOperator* reducer = ore_reducer(ore_leader(a), basis);
    if (reducer == nullptr) {
      remainder.insert(a.extract(a.begin()));
      continue;
    }
    add_multiple(a, algebra_.scale(a.begin()->second, algebra_.number(-1)),
                 monomial_times(ore_quotient(ore_leader(a), ore_leader(*reducer)), *reducer));
  }
  return remainder;
}

std::vector<OreOperator> OreAlgebra::groebner_basis(const std::vector<OreOperator>& generators) {
  // Coefficients swell most on the way to the basis 1, which can be seen without them.
  constexpr double kWorkOfAnEasyBasis = 1e7;
  std::vector<OreOperator> basis;
  const auto work =
      algebra_.budget().try_within(kWorkOfAnEasyBasis, [&] { basis = buchberger(generators); });
  if (work) {
    algebra_.budget().spend(*work);
    return basis;
  }
  if (is_seen_to_hold_one(variables_, generators)) return {scalar(algebra_.one())};
  return buchberger(generators);
}

std::vector<OreOperator> OreAlgebra::buchberger(const std::vector<OreOperator>& generators) {
  std::vector<OreOperator> basis;
  OrePairs pairs;
  const auto include = [&](OreOperator a) {
    for (OreOperator before; a != before;) {
      before = normal_form(std::move(a), basis);
      a = without_left_shifts(before);
    }
    if (a.empty()) return;
    const int last = basis.size();
    add_multiple(basis.emplace_back(), algebra_.inverse(a.begin()->second), a);
    for (int i = 0; i < last; ++i)
      pairs.emplace(ore_lcm(ore_leader(basis[i]), ore_leader(a)), std::pair(i, last));
  };
  for (const OreOperator& generator : generators) include(without_left_shifts(generator));
  while (!pairs.empty()) {
    const auto node = pairs.extract(std::prev(pairs.end()));
    algebra_.budget().spend(20.0 * basis.size());
    if (follows_by_chain(basis, node.key(), node.mapped())) continue;
    const auto multiple = [&](int i) {
      return monomial_times(ore_quotient(node.key(), ore_leader(basis[i])), basis[i]);
    };
    OreOperator difference = multiple(node.mapped().first);
    add_multiple(difference, Algebra::lift(algebra_.number(-1)), multiple(node.mapped().second));
    include(std::move(difference));
  }
  // The first element that divides reduces, and the later ones are the simpler.
  std::ranges::reverse(basis);
  return basis;
}

std::optional<int> OreAlgebra::free_variable(const std::vector<OreOperator>& basis) const {
  const std::vector<Exponents> leaders = ore_leaders(basis);
  for (int variable = 0; variable < variables_.acting(); ++variable)
    if (!has_pure_power(leaders, variable)) return variable;
  return std::nullopt;
}

std::vector<Exponents> OreAlgebra::staircase(const std::vector<OreOperator>& basis) const {
  std::vector<Exponents> monomials =
      monomials_under(ore_leaders(basis), variables_.acting(), kMaxRank)
          .value_or(std::vector<Exponents>());
  require_rank(monomials.size());
  std::sort(monomials.rbegin(), monomials.rend(), OreOrder());
  return monomials;
}

}  // namespace telescope
