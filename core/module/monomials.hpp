// Monomials in the operators: their order, and the staircase under a set of leading monomials.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// The monomial that is operator k alone.
Exponents unit_monomial(int operators, int k);
int total_degree(const Exponents& monomial);
/// The graded reverse lexicographic order, the first operator being the largest.
bool precedes(const Exponents& a, const Exponents& b);
bool monomial_divides(const Exponents& divisor, const Exponents& monomial);
/// Whether some lead is a power of operator k alone, be it 1.
bool has_pure_power(std::span<const Exponents> leads, int k);

/// The monomials one degree above `layer` that no lead divides, in increasing order.
std::vector<Exponents> next_layer(std::span<const Exponents> layer,
                                  std::span<const Exponents> leads);
/// The monomials that no lead divides, in increasing order; none if there are infinitely many.
/// The list ends early with the first degree that makes it longer than `most`.
std::optional<std::vector<Exponents>> monomials_under(std::span<const Exponents> leads,
                                                      int operators, std::size_t most = SIZE_MAX);

}  // namespace telescope
