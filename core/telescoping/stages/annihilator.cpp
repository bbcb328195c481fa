#include "core/telescoping/stages/annihilator.hpp"

#include <algorithm>

#include "core/relation/driver/find_relation.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/series_solution.hpp"

namespace telescope {

Result operators_of_staircase(Recording recording, const FactoredModule& module, const Words& what,
                              const Workplace& workplace) {
  const Staircase& staircase = recording.staircase;
  if (staircase.leads.empty()) throw OrderBoundReached(staircase.degree_searched);
  Result result{module.variables().after_integration()};
  const FractionVector values =
      workplace.reconstruct(module, to_words(what, staircase.stairs, staircase.leads),
                            std::move(recording.program), std::move(recording.groups), "relation");
  std::span<const Fraction> rest = values;
  for (const Exponents& lead : staircase.leads) {
    const std::size_t below =
        std::ranges::lower_bound(staircase.stairs, lead, precedes) - staircase.stairs.begin();
    result.telescopers.push_back(
        operator_from(lead, staircase.stairs, rest.first(below), result.variables.count()));
    rest = rest.subspan(below);
  }
  if (staircase.is_complete) {
    result.rank = staircase.stairs.size();
  } else {
    result.extent = Extent::kCutShort;
  }
  return result;
}

Result annihilator(const Module& connection, const Words& what, const Workplace& workplace,
                   const FactoredModule* origin) {
  const SolveOptions& options = workplace.options;
  if (connection.variables.count() > 1) {
    workplace.executor.enter("relation");
    const Module lifted = with_idle_variable(connection);
    const FactoredModule factored(lifted);
    Recording recording =
        record_telescopers(factored, {options.max_order, options.first, {}}, workplace.seed);
    return operators_of_staircase(std::move(recording), origin != nullptr ? *origin : factored,
                                  what, workplace);
  }
  std::optional<Operator> relation =
      find_relation(connection, options.max_order, options.seed, workplace.executor);
  if (!relation) throw OrderBoundReached(options.max_order.value());
  Result result{connection.variables, {}, relation->front().monomial.front()};
  result.telescopers.push_back(std::move(*relation));
  return result;
}

std::optional<std::size_t> first_not_annihilating(const Module& connection,
                                                  const std::vector<Operator>& operators,
                                                  std::uint64_t seed) {
  if (connection.variables.count() == 1 && connection.variables.is_derivation(0)) {
    Random random(seed);
    const std::array moduli{Modulus(random_prime(random)), Modulus(random_prime(random))};
    for (std::size_t k = 0; k < operators.size(); ++k)
      for (const Modulus& modulus : moduli)
        if (!annihilates_series_solution(connection, operators[k], modulus,
                                         random.below(modulus.prime()), random))
          return k;
    return std::nullopt;
  }
  const Module lifted = with_idle_variable(connection);
  const FactoredModule without_x(lifted);
  ModuleAtProbes probed(without_x, reduction_methods().front(), seed,
                        ModuleAtProbes::Use::kDecision);
  for (std::size_t k = 0; k < operators.size(); ++k)
    if (!std::ranges::all_of(probed.apply(operators[k]).numerators, &Univariate::is_zero)) return k;
  return std::nullopt;
}

}  // namespace telescope
