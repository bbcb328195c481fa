#include "core/reduction/chopper/chopper_reduction.hpp"

namespace telescope {
namespace {

/// The sum of `polar[-k] / (x - a)^k` at a place `q = c (x - a)`, by Horner's rule in q.
Element sum_at_root(const System& system, std::size_t place, const LaurentRows& polar) {
  Element sum{UnivariateVector(system.rank()), std::vector<int>(place + 1)};
  const Univariate& q = system.places[place];
  Scalar scale = system.trace().one();
  for (int k = 1; k <= -polar.begin()->first; ++k, ++sum.poles[place]) {
    scale *= q.leading();
    const auto row = polar.find(-k);
    for (int i = 0; i < system.rank(); ++i) {
      sum.numerators[i] = sum.numerators[i] * q;
      if (row != polar.end()) sum.numerators[i].add_product(scale, row->second[i]);
    }
  }
  return sum;
}

/// The sum over the roots a of the place of `polar[-k](a) / (x - a)^k`.
Element sum_over_roots(const System& system, std::size_t place, const ResidueField& field,
                       const LaurentRows& polar) {
  Element sum{UnivariateVector(system.rank()), std::vector<int>(place + 1)};
  if (polar.empty()) return sum;
  if (field.degree() == 1) return sum_at_root(system, place, polar);
  // The sum of c(a) / (x - a) is (c q' mod q) / q. Higher poles are its derivatives, by Horner.
  const Univariate& q = system.places[place];
  const Univariate q_derivative = q.derivative();
  Univariate q_power(system.trace().one());
  for (int k = -polar.begin()->first; k >= 1; --k) {
    const int order = sum.poles[place]++;
    const auto row = polar.find(-k);
    for (int i = 0; i < system.rank(); ++i) {
      Univariate& numerator = sum.numerators[i];
      numerator =
          system.trace().reciprocal(k) *
          (system.trace().integer(order) * q_derivative * numerator - numerator.derivative() * q);
      if (row != polar.end())
        numerator.add_product(field.multiply(row->second[i], q_derivative), q_power);
    }
    q_power = q_power * q;
  }
  return sum;
}

Element polynomial_part(const System& system, const LaurentRows& head) {
  Element sum{UnivariateVector(system.rank()), {}};
  for (const auto& [level, row] : head)
    for (int i = 0; level < 0 && i < system.rank(); ++i)
      sum.numerators[i] += Univariate(row[i][0], -level - 1);
  return sum;
}

}  // namespace

ChopperReduction::ChopperReduction(const System& system)
    : system_(system), power_sums_(system.places.size()) {
  for (std::size_t place = 0; place < system.places.size(); ++place)
    choppers_.emplace_back(system, place);
  choppers_.emplace_back(system, kAtInfinity);

  std::vector<Parts> missed;
  for (std::size_t place = 0; place < choppers_.size(); ++place)
    for (auto list : {choppers_[place].shallow_primitives(), choppers_[place].hidden_primitives(0)})
      for (LaurentRows& part : list) missed.emplace_back(choppers_.size())[place] = std::move(part);
  const Element zero{UnivariateVector(system.rank()), {}};
  // Taken by their first coordinates they are nearly triangular, which saves most of the
  // elimination.
  std::multimap<std::size_t, std::pair<Parts, ScalarVector>> by_start;
  for (Parts& primitive : missed) {
    ScalarVector row = confine(zero, primitive);
    const std::size_t start = std::ranges::find_if_not(row, &Scalar::is_zero) - row.begin();
    by_start.emplace(start, std::pair(std::move(primitive), std::move(row)));
  }
  for (auto& [start, entry] : by_start)
    missed_.add(std::move(entry.first), std::move(entry.second));
}

void ChopperReduction::expand_at_infinity(std::size_t place, const LaurentRows& polar,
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

ScalarVector ChopperReduction::confine(const Element& element, Parts& primitive) {
  ScalarVector result;
  const auto append = [&](const ScalarVector& more) {
    result.insert(result.end(), more.begin(), more.end());
  };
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

ScalarVector ChopperReduction::coordinates(const Element& element) {
  Parts primitive(choppers_.size());
  return missed_.normal_form(confine(element, primitive));
}

Element ChopperReduction::assemble(Parts primitive, const Cokernel<Parts>::Combination& missed) {
  for (const auto& term : missed) {
    const Scalar weight = -term.weight;
    for (std::size_t place = 0; place < primitive.size(); ++place) {
      for (const auto& [level, row] : term.preimage[place]) {
        LocalRow& target = primitive[place].try_emplace(level, system_.rank()).first->second;
        for (int i = 0; i < system_.rank(); ++i) target[i].add_product(weight, row[i]);
      }
    }
  }
  Element sum = polynomial_part(system_, primitive.back());
  for (std::size_t place = 0; place < system_.places.size(); ++place)
    add_multiple(
        system_, sum, system_.trace().one(),
        sum_over_roots(system_, place, choppers_[place].local().field(), primitive[place]));
  return sum;
}

Element ChopperReduction::primitive(const Element& derivative) {
  Parts primitive(choppers_.size());
  const auto missed = missed_.preimage(confine(derivative, primitive));
  return assemble(std::move(primitive), missed);
}

std::vector<Element> ChopperReduction::constants() {
  // The missed primitives are not independent, so some of these differences are zero.
  std::vector<Element> candidates;
  std::vector<int> poles(system_.places.size());
  for (const auto& relation : missed_.kernel(system_.trace())) {
    const Element& added = candidates.emplace_back(assemble(Parts(choppers_.size()), relation));
    for (std::size_t j = 0; j < poles.size(); ++j) poles[j] = std::max(poles[j], added.pole(j));
  }
  std::vector<Element> basis;
  Echelon span;
  for (Element& candidate : candidates) {
    ScalarVector flat;
    const Element raised = with_poles(system_, candidate, poles);
    for (int i = 0; i < system_.rank(); ++i) {
      const Univariate& numerator = raised.numerators[i];
      flat.resize(std::max<int>(flat.size(), (numerator.degree() + 1) * system_.rank()));
      for (int k = 0; k <= numerator.degree(); ++k) flat[k * system_.rank() + i] = numerator[k];
    }
    if (!span.insert(std::move(flat))) basis.push_back(std::move(candidate));
  }
  return basis;
}

bool has_residue(const System& system, int place, const Element& element) {
  Chopper chopper(system, place);
  if (chopper.exceptional_levels().empty()) return false;
  // Past the last exceptional level everything can be chopped.
  require_exponent_in_range(chopper.exceptional_levels().back());
  const int end = chopper.exceptional_levels().back() + 1;
  Echelon missed;
  for (LaurentRows& primitive : chopper.hidden_primitives(end))
    missed.insert(chopper.chop({}, primitive, end));
  LaurentRows primitive;
  return !missed.combination(chopper.chop(chopper.local().expand(element, end), primitive, end));
}

}  // namespace telescope
