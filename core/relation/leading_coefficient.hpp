// Two ways to the leading coefficient of a relation modulo a prime.
#pragma once

#include <optional>
#include <vector>

#include "core/arithmetic/vector/transform.hpp"

namespace telescope {

/// The denominator of the rational function that takes the values at the transform's first points,
/// if its numerator and denominator are at most half as long as the list. Else some polynomial.
BalancedVector interpolated_denominator(Transform& transform, BalancedVector values);

constexpr std::size_t kSparePoints = 30;

/// The integers e_k with `quotient = constant * product of factors[k]^e_k`, from the values of
/// these functions at the same points; none if there are none below 2^23. No value is zero.
///
/// Logarithms in the group of order 2^24 turn this into a linear system. It takes kSparePoints
/// more points than there are factors.
std::optional<std::vector<std::int64_t>> exponents_of_factors(
    const Transform& transform, const BalancedVector& quotient,
    const std::vector<BalancedVector>& factors);

/// Multiplies the values by those of the product of `factors[k]^exponents[k]`. Throws Unlucky if it
/// divides by zero.
void multiply_by_powers(const VectorField& field, BalancedVector& values,
                        std::vector<BalancedVector> factors,
                        const std::vector<std::int64_t>& exponents);

}  // namespace telescope
