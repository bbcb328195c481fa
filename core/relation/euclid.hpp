// Euclid's algorithm on polynomials modulo a prime. It is quadratic, but runs in vector lanes.
#pragma once

#include <optional>

#include "core/modular/transform.hpp"

namespace telescope {

/// Drops the leading zeros of a polynomial.
inline void trim_polynomial(BalancedVector& polynomial) {
  while (!polynomial.empty() && polynomial.back() == 0) polynomial.pop_back();
}

/// The denominator of the rational function that takes the values at the transform's first points,
/// if its numerator and denominator are at most half as long as the list. Else some polynomial.
BalancedVector interpolated_denominator(Transform& transform, BalancedVector values);

/// The inverse of least degree, or none if the two have a common factor. The modulus is not
/// constant and has no leading zero.
std::optional<BalancedVector> inverse_modulo(const VectorField& field, VectorField::In polynomial,
                                             const BalancedVector& modulus);

}  // namespace telescope
