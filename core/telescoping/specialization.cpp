#include "core/telescoping/specialization.hpp"

#include <algorithm>

#include "core/reduction/difference/step.hpp"
#include "core/telescoping/orbits/orbits.hpp"

namespace telescope {
namespace {

FactorPowers quotient_of_powers(FactorPowers a, const FactorPowers& b) {
  for (std::size_t j = 0; j < std::min(a.size(), b.size()); ++j) a[j] -= b[j];
  return a;
}

/// How many operators there are up to the last derivation.
int count_directions(const Variables& variables) {
  int count = variables.acting() - 1;
  while (count > 0 && !variables.is_derivation(count)) --count;
  return count;
}

}  // namespace

Specialization::Specialization(const FactoredModule& module, const Point& point)
    : module_(module),
      trace_(point.trace()),
      coordinates_(point.coordinates()),
      directions_(count_directions(module.variables())) {
  near({});
}

Specialization::Neighbourhood& Specialization::near(Exponents shifts) {
  shifts.resize(operators());
  if (const auto known = neighbourhoods_.find(shifts); known != neighbourhoods_.end())
    return known->second;
  ScalarVector coordinates = coordinates_;
  const Variables& variables = module_.variables();
  for (int k = 0; k < operators(); ++k) {
    if (variables.kinds[k + 1] == OperatorKind::kQShift) {
      coordinates[k] *= power(Univariate(coordinates.back()), shifts[k])[0];
    } else {
      coordinates[k] += trace_.integer(shifts[k]);
    }
  }
  Neighbourhood& at =
      neighbourhoods_.emplace(shifts, Neighbourhood{Point(trace_, std::move(coordinates))})
          .first->second;
  for (Polynomial factor : module_.factors()) {
    at.factors.push_back(
        Jet::of(std::make_shared<const Polynomial>(factor), at.point, directions_));
    Scalar& unit = at.units.emplace_back(trace_.one());
    if (!factor.depends_on(0)) {
      at.places.push_back(-1);
      continue;
    }
    for (int k = 0; k < operators(); ++k) factor = variables.sigma(k + 1, factor, shifts[k]);
    const Polynomial place = as_place(variables, factor);
    if (place != factor) unit = at.point.coefficients(exact_quotient(factor, place)).front();
    at.places.push_back(place_number(place, unit.inverse() * at.factors.back().value()));
  }
  return at;
}

int Specialization::place_number(Polynomial place, const Univariate& value) {
  const std::size_t number = std::ranges::find(places_, place) - places_.begin();
  if (number < places_.size()) return number;
  places_.push_back(std::move(place));
  place_values_.push_back(value);
  return number;
}

void Specialization::complete_orbits_of(System& system, const UnivariateVector& entries) {
  UnivariateMatrix matrix;
  const int rank = module_.module().rank();
  for (auto row = entries.begin(); row != entries.end(); row += rank)
    matrix.emplace_back(row, row + rank);
  system.next = complete_orbits(module_.variables(), point(),
                                detached_determinant(trace_, std::move(matrix)), places_);
  while (place_values_.size() < places_.size())
    place_values_.emplace_back(point().coefficients(places_[place_values_.size()]));
  system.places = place_values_;
}

const System& Specialization::system() {
  if (!systems_.empty() && systems_.back().places.size() == places_.size()) return systems_.back();
  Neighbourhood& here = near({});
  System& system = systems_.emplace_back(System{&module_.module(), &here.point, place_values_});
  system.coordinate_limit = coordinate_limit_;
  Element entries = value(here, action(here, 0));
  const bool is_sum = module_.variables().is_sum();
  if (is_sum) complete_orbits_of(system, entries.numerators);
  for (std::size_t j = 0; j < places_.size(); ++j)
    system.orders.push_back(std::max(entries.pole(j), is_sum ? 0 : 1));
  system.denominator = product_of_places(system, system.orders);
  entries = with_poles(system, std::move(entries), system.orders);
  const int rank = module_.module().rank();
  for (auto row = entries.numerators.begin(); row != entries.numerators.end(); row += rank)
    system.matrix.emplace_back(std::move_iterator(row), std::move_iterator(row + rank));
  return system;
}

Jet Specialization::product(Neighbourhood& at, FactorPowers powers) {
  while (!powers.empty() && powers.back() == 0) powers.pop_back();
  Jet& known = at.products[powers];
  if (!known.is_zero()) return known;
  if (powers.empty()) return known = Jet::constant(trace_.one(), directions_);
  FactorPowers last(powers.size());
  last.back() = powers.back();
  if (last == powers) {
    if (last.back() == 1) return known = at.factors[powers.size() - 1];
    last.back() /= 2;
  }
  return known = product(at, quotient_of_powers(powers, last)) * product(at, last);
}

Specialization::Jets Specialization::jets(Neighbourhood& at, const FactoredVector& vector) {
  Jets result{{}, common_powers(vector)};
  for (const FactoredFraction& entry : vector) {
    Jet& numerator =
        result.numerators.emplace_back(Jet::of(entry.numerator, at.point, directions_));
    if (numerator.is_zero()) continue;
    numerator = numerator * Jet::constant(trace_.reciprocal(entry.content), directions_) *
                product(at, quotient_of_powers(result.powers, entry.powers));
  }
  return result;
}

const Specialization::Jets& Specialization::action(Neighbourhood& at, int variable) {
  const auto [known, is_new] = at.actions.try_emplace(variable);
  if (is_new) known->second = jets(at, module_.action(variable));
  return known->second;
}

Specialization::Jets Specialization::differentiate(Neighbourhood& at, const Jets& vector,
                                                   int direction) {
  // (N / D)' + (N / D) (B / E) = (N' Q - N Q D' / D + N B Q / E) / (D Q), where Q is the least
  // multiple of E that holds each factor of D that varies.
  const Jets& matrix = action(at, direction + 1);
  std::vector<Jet> derivatives(vector.powers.size());
  FactorPowers growth(vector.powers.size());
  for (std::size_t j = 0; j < derivatives.size(); ++j) {
    if (vector.powers[j] > 0) derivatives[j] = at.factors[j].derivative(direction);
    growth[j] = derivatives[j].is_zero() ? 0 : 1;
  }
  growth = common_powers(std::move(growth), matrix.powers);
  std::vector<std::pair<Jet, Jet>> terms;
  for (std::size_t j = 0; j < derivatives.size(); ++j) {
    if (derivatives[j].is_zero()) continue;
    FactorPowers others = growth;
    --others[j];
    terms.emplace_back(
        Jet::constant(trace_.integer(-vector.powers[j]), directions_) * derivatives[j],
        product(at, std::move(others)));
  }
  const Jet from_denominator = Jet::sum_of_products(std::move(terms));
  const Jet whole = product(at, growth);
  const Jet cofactor = product(at, quotient_of_powers(growth, matrix.powers));

  Jets result{{}, growth};
  for (std::size_t j = 0; j < vector.powers.size(); ++j) result.powers[j] += vector.powers[j];
  const std::size_t rank = vector.numerators.size();
  for (std::size_t k = 0; k < rank; ++k) {
    std::vector<std::pair<Jet, Jet>> column;
    for (std::size_t i = 0; i < rank; ++i)
      if (!vector.numerators[i].is_zero())
        column.emplace_back(vector.numerators[i], matrix.numerators[i * rank + k]);
    result.numerators.push_back(
        Jet::sum_of_products({{vector.numerators[k].derivative(direction), whole},
                              {vector.numerators[k], from_denominator},
                              {Jet::sum_of_products(std::move(column)), cofactor}}));
  }
  return result;
}

Element Specialization::value(Neighbourhood& at, const Jets& vector) {
  Element result{{}, std::vector<int>(places_.size())};
  FactorPowers free_of_x = vector.powers;
  Scalar units = trace_.one();
  for (std::size_t j = 0; j < free_of_x.size(); ++j) {
    if (at.places[j] < 0) continue;
    if (!at.units[j].is_one()) units *= power(Univariate(at.units[j]), free_of_x[j])[0];
    result.poles[at.places[j]] = std::exchange(free_of_x[j], 0);
  }
  Scalar& inverse = at.inverses[free_of_x];
  if (inverse.is_zero()) inverse = product(at, free_of_x).value()[0].inverse();
  const Scalar scale = inverse / units;
  std::size_t degree = 0;
  for (std::size_t j = 0; j < places_.size(); ++j)
    degree += result.poles[j] * place_values_[j].degree();
  if (vector.numerators.size() * degree * degree >= Trace::kWorthSharing)
    Jet::prepare_values(trace_, vector.numerators);
  for (const Jet& numerator : vector.numerators)
    result.numerators.push_back(scale * numerator.value());
  return result;
}

Element Specialization::element(const FactoredVector& vector) {
  Neighbourhood& here = near({});
  return value(here, jets(here, vector));
}

Element Specialization::times_action(Neighbourhood& at, const Element& row, int variable) {
  const auto [known, is_new] = at.action_values.try_emplace(variable);
  if (is_new) known->second = value(at, action(at, variable));
  const Element& matrix = known->second;
  const std::size_t rank = row.numerators.size();
  Element result{UnivariateVector(rank), std::vector<int>(places_.size())};
  for (std::size_t j = 0; j < places_.size(); ++j) result.poles[j] = row.pole(j) + matrix.pole(j);
  for (std::size_t i = 0; i < rank; ++i)
    for (std::size_t k = 0; k < rank; ++k)
      result.numerators[k].add_product(row.numerators[i], matrix.numerators[i * rank + k]);
  return result;
}

const Element& OperatorImages::shifted(const Exponents& monomial, const Exponents& shifts) {
  const Key key{monomial, shifts};
  if (const auto known = values_.find(key); known != values_.end()) return known->second;
  Specialization::Neighbourhood& here = at_.near(shifts);
  for (int k = 0; k < at_.operators(); ++k) {
    if (monomial[k] == 0 || !at_.factored().variables().is_shift(k + 1)) continue;
    Key inner = key;
    --inner.first[k];
    ++inner.second[k];
    Element image = at_.times_action(here, shifted(inner.first, inner.second), k + 1);
    return values_[key] = std::move(image);
  }
  return values_[key] = at_.value(here, differentiated(monomial, shifts));
}

const Specialization::Jets& OperatorImages::differentiated(const Exponents& monomial,
                                                           const Exponents& shifts) {
  const Key key{monomial, shifts};
  if (const auto known = series_.find(key); known != series_.end()) return known->second;
  Specialization::Neighbourhood& here = at_.near(shifts);
  for (int k = 0; k < at_.directions_; ++k) {
    if (monomial[k] == 0) continue;
    Exponents lower = monomial;
    --lower[k];
    Specialization::Jets image = at_.differentiate(here, differentiated(lower, shifts), k);
    return series_[key] = std::move(image);
  }
  return series_[key] = at_.jets(here, element_);
}

}  // namespace telescope
