#include "core/reduction/chopper/confinement.hpp"

namespace telescope {

Confinement::Confinement(const System& system)
    : system_(system), power_sums_(system.places.size()) {
  constexpr int kLeastRankToShare = 6;
  std::vector<std::optional<Chopper>> made(system.places.size() + 1);
  const auto make = [&](std::size_t k) {
    made[k].emplace(system, k < system.places.size() ? static_cast<int>(k) : kAtInfinity);
  };
  if (system.rank() >= kLeastRankToShare) {
    system.trace().in_parallel(made.size(), make);
  } else {
    for (std::size_t k = 0; k < made.size(); ++k) make(k);
  }
  for (std::optional<Chopper>& chopper : made) choppers_.push_back(std::move(*chopper));
}

std::vector<Confinement::Parts> Confinement::missed_primitives() {
  std::vector<Parts> missed;
  for (std::size_t place = 0; place < choppers_.size(); ++place)
    for (auto list : {choppers_[place].shallow_primitives(), choppers_[place].hidden_primitives(0)})
      for (LaurentRows& part : list) missed.emplace_back(zero())[place] = std::move(part);
  return missed;
}

void Confinement::expand_at_infinity(std::size_t place, const LaurentRows& polar,
                                     LaurentRows& expansion) {
  // Level m holds x^-(m+1), which in c / (x - a)^k has the coefficient binomial(m, k-1) c
  // a^(m+1-k).
  const int end = choppers_.back().local().polynomial_end();
  const ResidueField& field = choppers_[place].local().field();
  ScalarVector& sums = power_sums_[place];
  for (auto at = polar.lower_bound(-end); at != polar.end(); ++at) {
    const int k = -at->first;
    if (sums.empty()) sums = field.power_sums(field.degree() + end);
    // Row k-1 of `binomials_` is binomial(k-1+j, k-1) for j = 0, 1, ...
    while (static_cast<int>(binomials_.size()) < k) {
      ScalarVector next =
          binomials_.empty() ? ScalarVector(end, system_.trace().one()) : binomials_.back();
      for (int j = 1; j < end && !binomials_.empty(); ++j) next[j] += next[j - 1];
      binomials_.push_back(std::move(next));
    }
    for (int i = 0; i < system_.rank(); ++i) {
      const Univariate& entry = at->second[i];
      if (entry.is_zero()) continue;
      ScalarVector traces(end - k + 1);
      for (int j = 0; j <= entry.degree(); ++j)
        add_multiple(traces, entry[j], std::span(sums).subspan(j, traces.size()));
      for (std::size_t j = 0; j < traces.size(); ++j)
        if (!traces[j].is_zero())  // Each later level looks at every row that is there.
          expansion.try_emplace(k - 1 + j, system_.rank())
              .first->second[i]
              .add_product(binomials_[k - 1][j], Univariate(traces[j]));
    }
  }
}

ScalarVector Confinement::confine(const Element& element, Parts& primitive) {
  ScalarVector result;
  const auto append = [&](const ScalarVector& more) { result.append_range(more); };
  Chopper& head = choppers_.back();
  for (std::size_t place = 0; place < system_.places.size(); ++place) {
    Chopper& tail = choppers_[place];
    append(tail.chop(tail.local().expand(element, 0), primitive[place], 0));
    expand_at_infinity(place, primitive[place], primitive.back());
  }
  const int end = head.local().polynomial_end();
  const LaurentRows series = head.local().expand(element, end);
  append(head.chop(series, primitive.back(), 0));
  for (int level = 0; level < end && result.size() < system_.coordinate_limit; ++level)
    for (const Univariate& entry : head.residual(series, primitive.back(), level))
      result.push_back(entry[0]);
  return result;
}

}  // namespace telescope
