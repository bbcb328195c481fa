#include "core/reduction/hermite/cyclic_vector.hpp"

#include <algorithm>

#include "core/algebra/weak_popov.hpp"
#include "core/reduction/hermite/cyclic_search.hpp"

namespace telescope::hermite {
namespace {

/// The same system, in which every root of the polynomial is a root of a place and of phi.
System with_roots_as_places(System system, const Univariate& polynomial) {
  Univariate rest = squarefree_part(polynomial);
  Univariate growth(system.trace().one());
  for (std::size_t j = 0; j < system.places.size(); ++j) {
    Division division = divide(rest, system.places[j]);
    if (!division.remainder.is_zero()) continue;
    rest = std::move(division.quotient);
    if (system.orders[j] > 0) continue;
    system.orders[j] = 1;
    growth = growth * system.places[j];
  }
  if (rest.degree() > 0) {
    system.orders.push_back(1);
    growth = growth * system.places.emplace_back(rest.monic());
  }
  system.denominator = system.denominator * growth;
  for (UnivariateVector& row : system.matrix)
    for (Univariate& entry : row) entry = entry * growth;
  return system;
}

System with_split_place(System system, const PlaceDivisor& found) {
  Univariate& place = system.places[found.place];
  place = divide(place, found.divisor).quotient;
  system.places.push_back(found.divisor);
  system.orders.push_back(1);
  return system;
}

/// An annihilator may be multiplied by any function: this takes the one that leaves polynomial
/// coefficients without a common place.
UnivariateVector without_common_places(const System& system, UnivariateVector op) {
  std::vector<int> most = system.orders;
  for (int& exponent : most) exponent = exponent > 0 ? op.back().degree() : 0;
  return in_lowest_terms(system, {std::move(op), std::move(most)}).numerators;
}

}  // namespace

CyclicVector::CyclicVector(System system)
    : theta_(Theta::twisted(std::move(system))), row_(find_cyclic_row(theta_.system())) {
  while (true) {
    auto outcome = saturated_images(theta_, row_);
    if (const auto* const found = std::get_if<PlaceDivisor>(&outcome)) {
      theta_ = Theta::twisted(with_split_place(theta_.system(), *found));
    } else if (eliminate(std::get<std::vector<ImageOfGamma>>(std::move(outcome)))) {
      return;
    } else {
      theta_ = Theta::twisted(with_roots_as_places(theta_.system(), multiple_.back()));
    }
  }
}

bool CyclicVector::eliminate(std::vector<ImageOfGamma> images) {
  const System& system = theta_.system();
  poles_.assign(system.places.size(), 0);
  for (const ImageOfGamma& image : images)
    for (std::size_t j = 0; j < poles_.size(); ++j)
      poles_[j] = std::max(poles_[j], image.op.pole(j));
  RowLattice lattice(system.rank());
  for (ImageOfGamma& image : images) {
    image.op = with_poles(system, std::move(image.op), poles_);
    lattice.insert(image.row, image.op.numerators);
  }
  // Up to places, a relation's leading coefficient is the factor that its row takes out of the
  // determinant. It has a root wherever the earlier rows do not span everything.
  ImageOfGamma last = std::move(images.back());
  const auto next_relation = [&] {
    last = last.next(theta_);
    return without_common_places(system, lattice.insert(last.row, last.op.numerators).value());
  };
  apparent_degree_ = lattice.determinant_degree();
  minimal_ = next_relation();
  const bool spans_everything = lattice.determinant_degree() == 0;
  if (apparent_degree_ > 0) multiple_ = next_relation();
  if (spans_everything) basis_operators_ = std::move(lattice).unit_labels();
  return spans_everything;
}

ThetaOperator CyclicVector::operator_of(const Element& element) const {
  ThetaOperator op{{}, poles_};
  for (std::size_t j = 0; j < poles_.size(); ++j) op.poles[j] += element.pole(j);
  for (std::size_t i = 0; i < basis_operators_.size(); ++i)
    add_row_product(op.numerators, element.numerators[i], basis_operators_[i]);
  return op;
}

void CyclicVector::for_each_multiple(
    const std::function<void(const UnivariateVector&)>& visit) const {
  // These are x^j times the one multiple, modulo L, which keeps the degrees from growing with j.
  // Any higher x^j is one of them plus a multiple of L's leading coefficient, which brings nothing.
  const Scalar leading_inverse = minimal_.back().leading().inverse();
  const Univariate x(theta_.trace().one(), 1);
  UnivariateVector op = multiple_;
  for (int j = 0; j < apparent_degree_; ++j) {
    if (j > 0)
      for (Univariate& coefficient : op) coefficient = x * coefficient;
    Univariate quotient;
    Univariate(op[minimal_.size() - 1]).reduce(minimal_.back(), leading_inverse, &quotient);
    add_row_product(op, -quotient, minimal_);
    visit(op);
  }
}

}  // namespace telescope::hermite
