#include "core/reduction/difference/orbit_residue.hpp"

#include "core/algebra/local_ring.hpp"
#include "core/reduction/difference/step.hpp"

namespace telescope {

bool has_residue_on_orbit(const System& system, int first, const Element& element) {
  Step step(system);
  int order = 0;
  int gained = 0;
  for (int place = first; place >= 0; place = system.next[place]) {
    order = std::max(order, element.pole(place));
    gained += system.orders[place];
  }
  const int precision = order + gained;
  if (precision == 0) return false;
  const Univariate poles = product_of_places(system, element.poles).detached();
  // The sum so far is `sum / (unit * place^order)`.
  UnivariateVector sum(system.rank());
  Univariate unit(system.trace().one());
  Scalar moved_leading = system.places[first].leading();
  for (int place = first; place >= 0; place = system.next[place]) {
    const Univariate factor = system.places[place].detached();
    const LocalRing ring(factor.monic(), precision);
    const auto without_place = [&](const Univariate& polynomial, int times) {
      return ring.normalized(divide(polynomial.detached(), power(factor, times)).quotient);
    };
    sum = step(std::move(sum)) * system.matrix;
    unit = ring.multiply(step(unit), without_place(system.denominator, system.orders[place])) *
           power(Univariate(moved_leading / factor.leading()), order);
    order += system.orders[place];
    const Univariate others = without_place(poles, element.pole(place));
    const Univariate scale = ring.multiply(unit, power(factor, order - element.pole(place)));
    for (int i = 0; i < system.rank(); ++i)
      sum[i] = ring.normalized(sum[i] * others + element.numerators[i] * scale);
    unit = ring.multiply(unit, others);
    moved_leading = step(factor).leading();
  }
  return largest_degree(sum) >= 0;
}

}  // namespace telescope
