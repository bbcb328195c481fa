// A module of rank one as a product of powers of polynomials.
#pragma once

#include <optional>

#include "core/module/module.hpp"

namespace telescope {

struct PowerOfFactor {
  Polynomial base;  ///< Irreducible.
  /// The exponent in the basis is `numerator / denominator`.
  Integer numerator = 0;
  Integer denominator = 1;
  int in_integrand = 0;  ///< The exponent in the integrand's coordinate.
};

/// The basis and the integrand, each up to a constant factor. None if the module has another rank,
/// a shift, an exponential part or an exponent that is no rational number.
std::optional<std::vector<PowerOfFactor>> as_power_product(const Module& module);

}  // namespace telescope
