#include "core/definite/path/convergence.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// Judges the parts of the expansion of `f dx/ds`, each of which must be integrable by itself.
class PartJudge {
 public:
  PartJudge(Values& values, bool is_inner) : values_(values), is_inner_(is_inner) {}

  void judge(const Growth& growth, const SeriesPart& part);
  Convergence& verdict() { return verdict_; }
  /// Whether all known terms of some part with a power cancel.
  bool lacks_terms() const { return lacks_terms_; }

 private:
  /// The first term that is left where the integer parameters are integers.
  std::optional<std::pair<Order, Combination>> first_term(const Growth& growth,
                                                          const SeriesPart& part);
  void need_positive(const Combination& a, const Combination& coefficient);

  Values& values_;
  bool is_inner_;
  Convergence verdict_;
  bool lacks_terms_ = false;
};

std::optional<std::pair<Order, Combination>> PartJudge::first_term(const Growth& growth,
                                                                   const SeriesPart& part) {
  // The integral of s^(n+k) has poles at integers, which a vanishing coefficient only cancels.
  bool may_vanish = true;
  for (int variable = 0; variable < values_.variables(); ++variable)
    if (values_.region().assumptions().is_integer(variable) && growth.power.depends_on(variable))
      may_vanish = may_vanish && !growth.exponent.empty();
  for (const auto& [key, value] : part.terms)
    if (Combination left = may_vanish ? values_.at_integers(value) : value; !left.empty())
      return std::pair(key.first, std::move(left));
  return std::nullopt;
}

void PartJudge::need_positive(const Combination& a, const Combination& coefficient) {
  std::optional<Fraction> needed;
  if (a.size() <= 1 && (a.empty() || values_.sign(values_.algebra().lift(a.begin()->first)) > 0))
    needed = a.empty() ? values_.ratio(0) : a.begin()->second;
  if (!needed && values_.sign(a) != 0) needed = values_.ratio(values_.sign(a));
  if (!needed) {
    verdict_.is_decided = false;
  } else if (Region(values_.region()).require_positive(*needed)) {
    verdict_.positive.push_back(*needed);
  } else if (values_.is_surely_nonzero(coefficient)) {
    verdict_.diverges = true;
  } else {
    if (!verdict_.side) verdict_.side = values_.sign_that_cancels(coefficient);
    verdict_.is_decided = false;
  }
}

void PartJudge::judge(const Growth& growth, const SeriesPart& part) {
  if (part.terms.empty() && growth.is_plain() && part.precision <= -kWholeOrder)
    throw TooFewTerms();
  if (part.terms.empty()) {
    verdict_.is_decided = verdict_.is_decided && growth.is_plain();
    lacks_terms_ = lacks_terms_ || !growth.is_plain();
    return;
  }
  if (!growth.exponent.empty()) verdict_.rates.push_back(growth.exponent.begin()->second);
  Order oscillation = 0;
  std::optional<Combination> decay;
  for (const auto& [order, value] : growth.exponent) {
    const auto parts = values_.parts(value);
    if (!parts || (order == 0 && !parts->first.empty())) {
      verdict_.is_decided = false;
      return;
    }
    if (!parts->first.empty()) decay = values_.algebra().subtract({}, parts->first);
    if (decay) break;
    oscillation = std::min(oscillation, order);
  }
  if (decay && values_.sign(*decay) > 0 && values_.algebra().is_constant(*decay)) return;
  const auto first = first_term(growth, part);
  if (!first) return;
  if (decay) return need_positive(*decay, first->second);
  if (oscillation < 0 && !is_inner_) return;
  if (const auto rate =
          oscillation < 0 ? values_.parts(growth.exponent.at(oscillation))->second : Combination();
      rate.size() == 1)
    verdict_.nonzero.push_back(rate.begin()->second);
  const Fraction exponent = values_.ratio(first->first + kWholeOrder - oscillation, kWholeOrder);
  need_positive(Algebra::lift(growth.power + exponent), first->second);
}

}  // namespace

Series Approach::point(SeriesRing& ring) const {
  return ring.sum(ring.term(center), ring.term(scale, is_infinite ? -kWholeOrder : kWholeOrder));
}

Convergence examine_convergence(Values& values, const Module& module,
                                const std::vector<Expression>& basis, int variable,
                                const Approach& approach) {
  constexpr Order kPatientDepth = 6 * kWholeOrder;
  return with_enough_terms(values, 2, [&](Expander& expander) {
    SeriesRing& ring = expander.ring();
    const Series x = approach.point(ring);
    Series integrand;
    for (int i = 0; i < module.rank(); ++i) {
      const Series function = expander.expand(basis[i], variable, x);
      ring.add_to(integrand, ring.multiply(ring.at(module.integrand[i], variable, x), function));
    }
    const Series stretch =
        ring.term(values.algebra().one(), approach.is_infinite ? -2 * kWholeOrder : 0);
    PartJudge judge(values, variable == 0);
    for (const auto& [growth, part] : ring.product(integrand, stretch)) judge.judge(growth, part);
    if (judge.lacks_terms() && ring.depth() < kPatientDepth) throw TooFewTerms();
    return std::move(judge.verdict());
  });
}

Convergence examine_vertex(Values& values, const Expression& integrand,
                           const FractionVector& vertex) {
  Expander expander(values, 2);
  SeriesRing& ring = expander.ring();
  std::map<int, Series> points;
  for (int variable = 0; variable < std::ssize(vertex); ++variable) {
    const Fraction x = Polynomial::variable(values.variables(), variable);
    points[variable] =
        Approach{false, Algebra::lift(vertex[variable]), Algebra::lift(x - vertex[variable])}.point(
            ring);
  }
  const Series volume = ring.term(values.algebra().one(), (std::ssize(vertex) - 1) * kWholeOrder);
  PartJudge judge(values, false);
  for (const auto& [growth, part] : ring.product(expander.expand(integrand, points), volume))
    judge.judge(growth, part);
  return std::move(judge.verdict());
}

}  // namespace telescope
