#include "core/reduction/chopper/chopper_reduction.hpp"

#include "core/trace/on_copies.hpp"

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
    : rescaled_(system), system_(rescaled_.system()), confinement_(system_) {
  std::vector<Parts> missed = confinement_.missed_primitives();
  std::vector<ScalarVector> rows(missed.size());
  const Element zero{UnivariateVector(system.rank()), {}};
  for_each_on_copies(
      system.trace(), confinement_, missed.size(),
      [&](Confinement& own, std::size_t k) { rows[k] = own.confine(zero, missed[k]); });
  // Taken by their first coordinates they are nearly triangular, which saves most of the
  // elimination.
  std::multimap<std::size_t, std::size_t> by_start;
  for (std::size_t k = 0; k < rows.size(); ++k)
    by_start.emplace(std::ranges::find_if_not(rows[k], &Scalar::is_zero) - rows[k].begin(), k);
  for (const auto& [start, k] : by_start) missed_.add(std::move(missed[k]), std::move(rows[k]));
}

ScalarVector ChopperReduction::coordinates_by(Confinement& confinement,
                                              const Element& element) const {
  Parts primitive = confinement.zero();
  return missed_.normal_form(confinement.confine(rescaled_.from_original(element), primitive));
}

std::vector<ScalarVector> ChopperReduction::coordinates_of_all(std::span<const Element> elements) {
  std::vector<ScalarVector> rows(elements.size());
  for_each_on_copies(
      system_.trace(), confinement_, elements.size(),
      [&](Confinement& own, std::size_t k) { rows[k] = coordinates_by(own, elements[k]); });
  return rows;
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
    add_multiple(system_, sum, system_.trace().one(),
                 sum_over_roots(system_, place, confinement_.field(place), primitive[place]));
  return rescaled_.to_original(std::move(sum));
}

Element ChopperReduction::primitive(const Element& derivative) {
  Parts primitive = confinement_.zero();
  const auto missed =
      missed_.preimage(confinement_.confine(rescaled_.from_original(derivative), primitive));
  return assemble(std::move(primitive), missed);
}

std::vector<Element> ChopperReduction::constants() {
  // The missed primitives are not independent, so some of these differences are zero.
  std::vector<Element> candidates;
  std::vector<int> poles(system_.places.size());
  for (const auto& relation : missed_.kernel(system_.trace())) {
    const Element& added = candidates.emplace_back(assemble(confinement_.zero(), relation));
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
