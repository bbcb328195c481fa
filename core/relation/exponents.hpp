// Products of powers of known factors, from their values and to their values.
#pragma once

#include <optional>
#include <vector>

#include "core/modular/transform.hpp"

namespace telescope {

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
