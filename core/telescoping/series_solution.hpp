// Tests an operator in one derivation on a random series solution of a connection.
#pragma once

#include "core/arithmetic/modulus.hpp"
#include "core/module/module.hpp"
#include "core/module/operator.hpp"

namespace telescope {

/// Whether the operator's image of the integrand vanishes at the point, for random values of
/// the basis there. The module has one variable, with a derivation. For order r and rank n this
/// takes about (r n)^2 products, where the derivatives themselves would take r times as many.
/// Throws Unlucky if the point is a pole.
bool annihilates_series_solution(const Module& connection, const Operator& applied,
                                 const Modulus& modulus, Residue point, Random& random);

}  // namespace telescope
