#include "core/telescoping/frames/combinations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/algebra/echelon.hpp"
#include "core/integrand/elimination.hpp"
#include "core/trace/point.hpp"

namespace telescope {
namespace {

/// A coefficient of a factor, to be divided by that factor's multiple.
struct CoefficientOfFactor {
  Polynomial value;
  std::size_t factor;
};

/// What is left of the factors after some integrations, in the job's variables.
struct OuterDependence {
  std::vector<Polynomial> multiples;
  std::vector<CoefficientOfFactor> combinations;

  Fraction ratio(const CoefficientOfFactor& c) const { return {c.value, multiples[c.factor]}; }
  /// The multiples, and then the combinations: all that the next round has to express.
  std::vector<CoefficientOfFactor> parts() const {
    std::vector<CoefficientOfFactor> list;
    list.reserve(multiples.size());
    for (std::size_t j = 0; j < multiples.size(); ++j) list.push_back({multiples[j], j});
    list.append_range(combinations);
    return list;
  }
};

/// For each function, its coefficients over Q on those before it, as `dependencies` gives them.
std::vector<std::optional<FractionVector>> rational_dependencies(const FractionVector& functions) {
  const ClearedFractions cleared = clear_denominators(functions.front().variables(), functions);
  std::map<Exponents, std::size_t> columns;
  FractionMatrix rows;
  for (const Polynomial& numerator : cleared.numerators) {
    FractionVector& row = rows.emplace_back(columns.size() + numerator.terms());
    for (std::size_t term = 0; term < numerator.terms(); ++term)
      row[columns.try_emplace(numerator.exponents(term), columns.size()).first->second] =
          Fraction(0, numerator.coefficient(term));
  }
  for (FractionVector& row : rows) row.resize(columns.size());
  Budget budget;
  return dependencies(0, rows, budget);
}

/// By the rank of their Jacobian matrix at the probes. Bad luck can only deny it.
bool are_algebraically_independent(const FractionVector& functions, int acting,
                                   std::uint64_t seed) {
  Trace trace(seed);
  Point point = Point::detached(trace, functions.front().variables());
  Echelon span;
  return std::ranges::none_of(functions, [&](const Fraction& function) {
    ScalarVector gradient;
    for (int v = 0; v < acting; ++v) gradient.push_back(point.value(function.derivative(v)));
    return span.insert(std::move(gradient)).has_value();
  });
}

/// `parts` holds the multiples and then the combinations, in the new variables.
Transition transition_from(Variables variables, const OuterDependence& before,
                           FractionVector parts) {
  FractionVector earlier;
  for (std::size_t k = 0; k < before.combinations.size(); ++k)
    earlier.push_back(parts[before.multiples.size() + k] / parts[before.combinations[k].factor]);
  parts.resize(before.multiples.size());
  return {std::move(variables), std::move(earlier), std::move(parts)};
}

/// The transition to the job's own variables from `x` on.
Transition into_true_variables(Variables variables, int x, const OuterDependence& before) {
  std::vector<int> target(variables.count());
  std::iota(target.begin(), target.end(), -x);
  for (int k = 0; k < x; ++k) variables = variables.after_integration();
  FractionVector parts;
  for (const CoefficientOfFactor& part : before.parts())
    parts.emplace_back(part.value.renamed(variables.count(), target));
  return transition_from(std::move(variables), before, std::move(parts));
}

/// The coefficients in x of what the rounds before left, and the combinations that span them.
class CombinationSearch {
 public:
  CombinationSearch(const OuterDependence& before, int x) : before_(before) {
    for (const Polynomial& multiple : before.multiples)
      after_.multiples.push_back(multiple.coefficients_in(x).back());
    const std::vector<CoefficientOfFactor> parts = before.parts();
    for (std::size_t part = 0; part < parts.size(); ++part) {
      int power = 0;
      for (Polynomial& coefficient : parts[part].value.coefficients_in(x)) {
        if (!coefficient.is_zero())
          terms_.push_back({{std::move(coefficient), parts[part].factor}, part, power});
        ++power;
      }
    }
    std::ranges::stable_sort(terms_, {}, [](const Term& t) { return t.coefficient.value.terms(); });
    FractionVector ratios{Fraction(before.multiples.front().variables(), 1)};
    for (const Term& term : terms_) ratios.push_back(after_.ratio(term.coefficient));
    weights_ = rational_dependencies(ratios);
    for (std::size_t k = 0; k < terms_.size(); ++k)
      if (!weights_[k + 1]) after_.combinations.push_back(terms_[k].coefficient);
  }

  const OuterDependence& after() const { return after_; }

  Transition transition(const std::string& x_name, int round) const {
    std::vector<std::string> names{x_name};
    while (names.size() <= after_.combinations.size())
      names.push_back(fmt::format("c{}_{}", round + 1, names.size()));
    const int count = names.size();
    FractionVector parts(before_.parts().size(), Fraction(count));
    FractionVector ratios{Fraction(count, 1)};
    int used = 0;
    for (const Term& term : terms_) {
      const std::optional<FractionVector>& weights = weights_[ratios.size()];
      Fraction ratio = weights ? Fraction(count) : Fraction(Polynomial::variable(count, ++used));
      for (std::size_t k = 0; weights && k < weights->size(); ++k)
        ratio = ratio + (*weights)[k].renamed(count, {}) * ratios[k];
      parts[term.part] =
          parts[term.part] + ratio * power(Polynomial::variable(count, 0), term.power);
      ratios.push_back(std::move(ratio));
    }
    return transition_from({std::move(names), count, 0, 0}, before_, std::move(parts));
  }

 private:
  struct Term {
    CoefficientOfFactor coefficient;
    std::size_t part;
    int power;
  };

  const OuterDependence& before_;
  OuterDependence after_;
  std::vector<Term> terms_;
  std::vector<std::optional<FractionVector>> weights_;  ///< For 1, and then for each term.
};

}  // namespace

std::optional<RoundsInCombinations> RoundsInCombinations::find(const Module& module,
                                                               std::uint64_t seed) {
  const Variables& variables = module.variables;
  std::optional<std::vector<PowerOfFactor>> product = as_power_product(module);
  if (!product || product->empty()) return std::nullopt;
  RoundsInCombinations result;
  OuterDependence before;
  for (PowerOfFactor& power : *product) {
    // With the poles in the basis, the lowest frames are of polynomials.
    if (power.in_integrand < 0)
      power.numerator = power.numerator + power.denominator * std::exchange(power.in_integrand, 0);
    before.multiples.push_back(power.base);
  }
  result.product_ = std::move(*product);
  int x = 0;
  try {
    for (; x + 1 < variables.integrals; ++x) {
      const CombinationSearch search(before, x);
      FractionVector ratios;
      for (const CoefficientOfFactor& combination : search.after().combinations)
        ratios.push_back(search.after().ratio(combination));
      // As many combinations as outer variables still have the lower degrees.
      const int spared = variables.count() - (x + 1) - std::ssize(ratios);
      if (ratios.empty() || spared < (x == 0 ? 1 : 0) ||
          !are_algebraically_independent(ratios, variables.acting(), seed))
        break;
      result.transitions_.push_back(search.transition(variables.names[x], x));
      before = search.after();
    }
  } catch (const Refusal&) {  // The coefficients are too many to be few combinations.
  }
  if (x == 0) return std::nullopt;
  result.transitions_.push_back(into_true_variables(variables, x, before));
  return result;
}

Module RoundsInCombinations::module(int round, const FactoredModule* connection,
                                    const Reconstructor& reconstruct, std::uint64_t seed) const {
  const Transition& transition = transitions_[round];
  const int count = transition.variables.count();
  Module result =
      connection != nullptr
          ? pull_back(*connection, transition.variables, transition.earlier, reconstruct, seed)
          : Module{transition.variables,
                   {"F0_1"},
                   std::vector(count, FractionMatrix{{Fraction(count)}}),
                   {Fraction(count, 1)},
                   {}};
  for (int variable = 0; variable < transition.variables.acting(); ++variable) {
    Fraction twist(count);
    for (std::size_t j = 0; j < product_.size(); ++j)
      twist = twist + Fraction(count, product_[j].numerator) /
                          Fraction(count, product_[j].denominator) *
                          (transition.factors[j].derivative(variable) / transition.factors[j]);
    for (int i = 0; i < result.rank(); ++i)
      result.action[variable][i][i] = result.action[variable][i][i] + twist;
  }
  for (std::size_t j = 0; j < product_.size(); ++j)
    for (Fraction& entry : result.integrand)
      entry = entry * power(transition.factors[j], product_[j].in_integrand);
  return result;
}

}  // namespace telescope
