#include "core/reduction/trager/trager_reduction.hpp"

#include "core/reduction/own_form/additive_form.hpp"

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

OwnRemainder TragerReduction::own_remainder(const Element& element) {
  TracedBasis& basis = bases_.finite;
  Element sum;
  degrees_.reduce(hermite_remainder(element, &sum), &sum);
  std::vector<int> tau = degrees_.tau();
  for (int& exponent : tau) exponent = -exponent;
  const System system = system_of(system_, basis);
  AdditiveForm form(system, std::move(tau));
  form.keep_basis_if_proper();
  OwnRemainder result{form.parts(basis.from_module(over_monic_places(system_, element)), sum)};
  for (Element& part : result.parts) part = from_monic_places(system_, basis.to_module(part));
  return result;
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
