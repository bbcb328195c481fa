#include "core/reduction/difference/difference_reduction.hpp"

#include "core/reduction/places.hpp"

namespace telescope {
namespace {

UnivariateMatrix over_monic_denominator(const System& system) {
  const Scalar scale = system.denominator.leading().inverse();
  UnivariateMatrix matrix = system.matrix;
  for (UnivariateVector& row : matrix)
    for (Univariate& entry : row) entry = scale * entry;
  return matrix;
}

}  // namespace

DifferenceReduction::DifferenceReduction(const System& system)
    : system_(system),
      step_(system),
      denominator_(system.denominator.monic()),
      matrix_(over_monic_denominator(system)),
      polynomials_(system, matrix_, denominator_) {
  for (const Univariate& place : system.places) places_.push_back(place.monic());
  for (const int first : starts_of_orbits(system))
    for (int place = first; place >= 0; place = system.next[place]) route_.push_back(place);
  for (int place = 0; place < std::ssize(places_); ++place)
    if (system.next[place] == place) origin_ = place;
  for (const int place : route_)
    if (system.next[place] >= 0) add_missed_differences(place);
}

void DifferenceReduction::add_missed_differences(int place) {
  const int order = system_.orders[place];
  if (order == 0) return;
  std::vector<int> others = system_.orders;
  others[place] = 0;
  for (int degree = 0; degree < order * places_[place].degree(); ++degree) {
    for (int i = 0; i < system_.rank(); ++i) {
      Parts zero{{UnivariateVector(system_.rank())}, {}};
      PolarPart& part = zero.polar[place] = {UnivariateVector(system_.rank()), order};
      part.numerators[i] = Univariate(system_.trace().one(), degree);
      zero.over_denominator.numerators[i].subtract_product(part.numerators[i], product(others));
      ScalarVector image = sweep(zero, nullptr);
      missed_.add(std::move(zero), std::move(image));
    }
  }
}

const Univariate& DifferenceReduction::product(std::vector<int> poles) {
  poles.resize(places_.size());
  if (const auto known = products_.find(poles); known != products_.end()) return known->second;
  // Places are split off from the first on, so the products of the later ones come again.
  Univariate result(system_.trace().one());
  const auto first = std::ranges::find_if(poles, [](int order) { return order > 0; });
  if (first != poles.end()) {
    const std::size_t place = first - poles.begin();
    std::vector<int> later = poles;
    std::vector<int> alone(poles.size());
    std::swap(later[place], alone[place]);
    result = alone == poles ? power(places_[place], *first) : product(alone) * product(later);
  }
  return products_[poles] = std::move(result);
}

void DifferenceReduction::add_part(PolarPart& sum, int place, const Scalar& weight,
                                   const PolarPart& part) {
  if (largest_degree(part.numerators) < 0) return;
  sum.numerators.resize(system_.rank());
  if (sum.order < part.order && largest_degree(sum.numerators) >= 0) {
    const Univariate factor = power(places_[place], part.order - sum.order);
    for (Univariate& entry : sum.numerators) entry = entry * factor;
  }
  sum.order = std::max(sum.order, part.order);
  Univariate factor(weight);
  if (part.order < sum.order) factor = weight * power(places_[place], sum.order - part.order);
  add_row_product(sum.numerators, factor, part.numerators);
}

void DifferenceReduction::add_parts(Parts& sum, const Scalar& weight, const Parts& parts) {
  add_part(sum.over_denominator, origin_, weight, parts.over_denominator);
  for (const auto& [place, part] : parts.polar) add_part(sum.polar[place], place, weight, part);
}

void DifferenceReduction::add_fraction(Parts& sum, Element fraction) {
  const Scalar one = system_.trace().one();
  std::vector<int>& poles = fraction.poles;
  for (int place = 0; place < std::ssize(places_); ++place) {
    const int excess = poles[place] - system_.orders[place];
    if (excess == 0 || place == origin_) continue;
    const std::pair key(place, poles);
    PolarPart part{{}, std::exchange(poles[place], 0)};
    const Univariate& others = product(poles);
    poles[place] = system_.orders[place];
    auto known = splitters_.find(key);
    if (known == splitters_.end()) {
      const LocalRing ring(places_[place], excess);
      known = splitters_.emplace(key, Splitter{ring, ring.inverse(ring.normalized(others))}).first;
    }
    const auto& [ring, inverse] = known->second;
    for (Univariate& entry : fraction.numerators) {
      entry.subtract_product(
          part.numerators.emplace_back(ring.multiply(ring.normalized(entry), inverse)), others);
      entry = divide(std::move(entry), ring.modulus()).quotient;
    }
    if (largest_degree(part.numerators) >= 0) add_part(sum.polar[place], place, one, part);
  }
  const int at_origin = origin_ < 0 ? 0 : poles[origin_] - system_.orders[origin_];
  add_part(sum.over_denominator, origin_, one, {std::move(fraction.numerators), at_origin});
}

DifferenceReduction::Parts DifferenceReduction::split(const Element& element) {
  Element fraction = over_monic_places(system_, element);
  fraction.raise_poles(system_.orders, [this](const auto& more) { return product(more); });
  Parts parts;
  add_fraction(parts, std::move(fraction));
  return parts;
}

void DifferenceReduction::set_coordinate(ScalarVector& coordinates, int place, std::size_t index,
                                         const Scalar& value) {
  if (value.is_zero()) return;
  const std::size_t column = columns_.try_emplace({place, index}, columns_.size()).first->second;
  if (column >= coordinates.size()) coordinates.resize(column + 1);
  coordinates[column] = value;
}

ScalarVector DifferenceReduction::sweep(Parts parts, Element* primitive) {
  ScalarVector coordinates;
  for (const int place : route_) {
    const auto found = parts.polar.find(place);
    if (found == parts.polar.end()) continue;
    const PolarPart& part = found->second;
    const int degree = places_[place].degree();
    if (const int next = system_.next[place]; next >= 0) {
      Element moved{step_(part.numerators), system_.orders};
      for (Univariate& entry : moved.numerators)
        entry = step_.base_power(-part.order * degree) * entry;
      moved.numerators = moved.numerators * matrix_;
      moved.poles[next] += part.order;
      add_fraction(parts, std::move(moved));
      continue;
    }
    for (std::size_t i = 0; i < part.numerators.size(); ++i) {
      Division<Univariate> digits{part.numerators[i], {}};
      for (int order = part.order; !digits.quotient.is_zero(); --order) {
        digits = divide(std::move(digits.quotient), places_[place]);
        for (int j = 0; j < degree; ++j)
          set_coordinate(coordinates, place, (order * degree + j) * system_.rank() + i,
                         digits.remainder[j]);
      }
    }
    parts.polar.erase(found);
  }
  PolarPart polynomial;
  const ScalarVector terms = polynomials_.normal_form(parts.over_denominator,
                                                      primitive != nullptr ? &polynomial : nullptr);
  for (std::size_t j = 0; j < terms.size(); ++j)
    set_coordinate(coordinates, kAtInfinity, j, terms[j]);
  if (primitive != nullptr) *primitive = assemble(polynomial, parts.polar);
  return coordinates;
}

Element DifferenceReduction::assemble(const PolarPart& polynomial,
                                      const std::map<int, PolarPart>& polar) {
  Element sum{polynomial.numerators, std::vector<int>(places_.size())};
  if (origin_ >= 0) sum.poles[origin_] = polynomial.order;
  Univariate denominator(system_.trace().one(), polynomial.order);
  for (const auto& [place, part] : polar) {
    if (largest_degree(part.numerators) < 0) continue;
    const Univariate factor = power(places_[place], part.order);
    for (int i = 0; i < system_.rank(); ++i) {
      sum.numerators[i] = sum.numerators[i] * factor;
      sum.numerators[i].subtract_product(part.numerators[i], denominator);
    }
    denominator = denominator * factor;
    sum.poles[place] = part.order;
  }
  return from_monic_places(system_, std::move(sum));
}

ScalarVector DifferenceReduction::coordinates(const Element& element) {
  return missed_.normal_form(sweep(split(element), nullptr));
}

void DifferenceReduction::add_zeros(Parts& sum, const Scalar& factor,
                                    const Cokernel<Parts>::Combination& zeros) {
  for (const auto& [weight, zero] : zeros) add_parts(sum, factor * weight, zero);
}

Element DifferenceReduction::primitive(const Element& difference) {
  Parts parts = split(difference);
  if (missed_.images().rank() > 0)
    add_zeros(parts, -system_.trace().one(), missed_.preimage(sweep(parts, nullptr)));
  Element result;
  sweep(std::move(parts), &result);
  return result;
}

std::vector<Element> DifferenceReduction::constants() {
  std::vector<Element> basis;
  for (const PolarPart& polynomial : polynomials_.constants())
    basis.push_back(assemble(polynomial, {}));
  for (const auto& combination : missed_.kernel(system_.trace())) {
    Parts zero;
    add_zeros(zero, system_.trace().one(), combination);
    sweep(std::move(zero), &basis.emplace_back());
  }
  return basis;
}

}  // namespace telescope
