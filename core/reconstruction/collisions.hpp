// Guesses for the denominators of an integral's connection.
#pragma once

#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// An integral over variable 0 is singular where poles of its integrand meet or go to infinity.
/// Gives the distinct irreducible factors of the leading coefficients, discriminants and resultants
/// of those `poles` that are small enough for this to be quick. They are free of variable 0.
std::vector<Polynomial> collision_factors(std::span<const Polynomial> poles);

}  // namespace telescope
