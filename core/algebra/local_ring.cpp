#include "core/algebra/local_ring.hpp"

namespace telescope {

int LocalRing::valuation(const Univariate& a, int limit) const {
  if (a.is_zero()) return limit;
  Division<Univariate> division{a.detached(), {}};
  for (int count = 0; count < limit; ++count) {
    division = divide(std::move(division.quotient), place_);
    if (!division.remainder.is_zero()) return count;
  }
  return limit;
}

Univariate LocalRing::inverse(const Univariate& unit) const {
  if (unit.degree() == 0) return Univariate(unit[0].inverse());
  // Newton's iteration needs one inversion modulo q, where Euclid's algorithm would need many in K.
  Univariate result = inverse_modulo(unit, place_).value();
  const Univariate two(place_.leading() * 2);
  for (int known = 1; known < precision_; known *= 2) {
    const LocalRing ring(place_, std::min(2 * known, precision_));
    result = ring.multiply(result, two - ring.multiply(result, ring.normalized(unit)));
  }
  return result;
}

}  // namespace telescope
