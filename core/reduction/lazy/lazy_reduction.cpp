#include "core/reduction/lazy/lazy_reduction.hpp"

#include "core/reduction/algebraic/suitable.hpp"

namespace telescope {

LazyReduction::LazyReduction(const System& system)
    : system_(system), hermite_(basis_of(system)), at_infinity_(basis_at_infinity(system)) {
  make_pole_simple(at_infinity_, 0);
  adapt_to_basis();
}

std::vector<Element> LazyReduction::hidden_primitives(int place) {
  const ResidueField& field = basis().field(place);
  std::vector<Element> primitives;
  for (const int order : integer_exponents(basis().exponents(place))) {
    if (order <= 0) continue;
    FractionVector others = basis().exponents(place);
    std::erase(others, Fraction(0, order));
    for (const PivotedRow<Univariate>& vector : basis().eigenspaces_but(place, others)) {
      Element row{vector.entries, std::vector<int>(basis().places())};
      row.numerators.resize(basis().rank());
      row.poles[place] = order;
      for (int k = 0; k < field.degree(); ++k) {
        primitives.push_back(row);
        for (Univariate& entry : row.numerators)
          entry = field.multiply(entry, Univariate(system_.trace().one(), 1));
      }
    }
  }
  return primitives;
}

void LazyReduction::adapt_to_basis() {
  // No step fails here: one does only on what is no derivative plus a remainder with simple poles.
  degrees_.emplace(basis(), at_infinity_);
  hidden_ = {};
  const System system = system_of(system_, basis());
  for (int place = 0; place < basis().places(); ++place) {
    for (Element& primitive : hidden_primitives(place)) {
      // This leaves `primitive` with the derivative that is minus the confined remainder.
      Element derivative = differentiate(system, primitive);
      for (Univariate& numerator : derivative.numerators) numerator = -numerator;
      ScalarVector image = confine(std::move(derivative), &primitive);
      hidden_.add(std::move(primitive), std::move(image));
    }
  }
  kept_ = Echelon();
  for (Promise& promise : std::exchange(promises_, {}))
    if (!kept_.insert(hidden_.normal_form(confine(in_basis(promise.element), nullptr))))
      promises_.push_back(std::move(promise));
}

ScalarVector LazyReduction::confine(Element row, Element* primitive) {
  row = hermite_.reduce(std::move(row), primitive);
  return degrees_->reduce(row.numerators, primitive);
}

Element LazyReduction::hermite_remainder(const Element& element) {
  const int before = enlargements();
  Element row = hermite_.reduce(in_basis(element));
  if (enlargements() > before) {
    // The basis changes once more, to be normal at infinity.
    row = basis().to_module(row);
    adapt_to_basis();
    row = basis().from_module(row);
  }
  return row;
}

OwnRemainder LazyReduction::own_remainder(const Element& element) {
  const Element row = hermite_remainder(element);
  return {{from_monic_places(system_, basis().to_module(row))}, false};
}

ScalarVector LazyReduction::coordinates(const Element& element) {
  const ScalarVector confined = confine(hermite_remainder(element), nullptr);
  const Echelon::Split split = kept_.split(hidden_.normal_form(confined));
  // The kept elements keep their coordinates, and what is new goes behind all of those.
  ScalarVector result;
  for (std::size_t k = 0; k < kept_.rank(); ++k) {
    result.resize(std::max(result.size(), promises_[k].coordinates.size()));
    add_multiple(result, split.combination[k], promises_[k].coordinates);
  }
  result.append_range(split.remainder);
  promises_.push_back({element, result});
  return result;
}

Element LazyReduction::primitive(const Element& derivative) {
  Element sum;
  for (const auto& [weight, hidden] : hidden_.preimage(confine(in_basis(derivative), &sum)))
    basis().add(sum, {-weight * hidden.numerators, hidden.poles});
  return from_monic_places(system_, basis().to_module(sum));
}

}  // namespace telescope
