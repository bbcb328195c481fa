#include "core/reduction/trager/trager_reduction.hpp"

namespace telescope {

TragerReduction::TragerReduction(const System& system)
    : system_(system),
      bases_(algebraic_integral_bases(system)),
      degrees_(bases_.finite, bases_.at_infinity),
      poles_(bases_.finite) {}

UnivariateVector TragerReduction::hermite_remainder(const Element& element, Element* primitive) {
  Element row = bases_.finite.from_module(over_monic_places(system_, element));
  for (int place = 0; place < bases_.finite.places(); ++place)
    if (poles_.reduce(place, row, primitive))
      throw std::logic_error("a Hermite step failed, so the basis is not integral");
  return std::move(row.numerators);
}

ScalarVector TragerReduction::coordinates(const Element& element) {
  return degrees_.reduce(hermite_remainder(element));
}

Element TragerReduction::primitive(const Element& derivative) {
  Element sum;
  degrees_.reduce(hermite_remainder(derivative, &sum), &sum);
  return from_monic_places(system_, bases_.finite.to_module(sum));
}

}  // namespace telescope
