// What one probe says about the order of the telescopers of a single integral.
#pragma once

#include <optional>

#include "core/telescoping/factored.hpp"

namespace telescope {

// Each bound is the dimension of a space that holds the remainders of all derivatives of the
// integrand. So it bounds the order, and with several parameters the rank. No parameter may be
// shifted.

/// Corollary 16 of Chen, Kauers and Koutschan (2016). None unless the module is algebraic.
std::optional<std::size_t> algebraic_order_bound(const FactoredModule& module, std::uint64_t seed);
/// Corollary 15 of Chen, Du and Kauers (2023). Throws InputError as the method integral-basis does.
std::size_t dfinite_order_bound(const FactoredModule& module, std::uint64_t seed);

}  // namespace telescope
