// The derivatives of a cyclic vector gamma, combined so that they are a basis at the system's
// poles.
#pragma once

#include <variant>

#include "core/reduction/hermite/theta.hpp"

namespace telescope::hermite {

/// `row = op(gamma)`.
struct ImageOfGamma {
  UnivariateVector row;
  ThetaOperator op;

  ImageOfGamma next(const Theta& theta) const { return {theta.apply(row), theta.times(op)}; }
};

/// A proper divisor of a place, met as a zero divisor modulo it (Bostan et al., section 3.5.1).
struct PlaceDivisor {
  int place;
  Univariate divisor;
};

/// Images of the orders 0 to rank - 1, independent modulo each place that divides phi. So their
/// determinant holds the other apparent singularities and nothing else.
///
/// A place need only be squarefree where the system has no true pole. There the number of divisions
/// up to order i is gamma's i-th local exponent, so unless a divisor turns up, all roots of the
/// place have the same exponents.
std::variant<std::vector<ImageOfGamma>, PlaceDivisor> saturated_images(
    const Theta& theta, const UnivariateVector& gamma);

}  // namespace telescope::hermite
