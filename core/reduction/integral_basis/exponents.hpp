// The valuations of local exponents, found from their polynomial without factoring it over K.
//
// A rational exponent is its own valuation. Any other has the largest rational number by which it
// exceeds another root of the polynomial, which may be 0. A fraction counts as rational while
// numerator times denominator stays below 2^52, and a difference if its numerator also stays below
// 2^34.
#pragma once

#include <optional>

#include "core/algebra/univariate.hpp"

namespace telescope::integral_basis {

/// The exponents whose valuations have one integer part.
struct ExponentGroup {
  std::int64_t floor;
  /// The factor of the polynomial that holds them, with their multiplicities.
  Univariate factor;
  /// The highest floor among all the exponents, less the lowest.
  std::int64_t spread;
};

/// Among the roots of a monic polynomial: the highest group if its floor is positive, else the
/// lowest if its floor is negative. There is none when all valuations lie in [0, 1).
std::optional<ExponentGroup> outlying_exponents(const Univariate& polynomial);

}  // namespace telescope::integral_basis
