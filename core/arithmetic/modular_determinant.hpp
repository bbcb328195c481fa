// The determinant of a matrix of polynomials modulo a word-size prime.
#pragma once

#include "core/arithmetic/modular_polynomial.hpp"

namespace telescope {

/// The entries come row after row. All lists of coefficients have the lowest power first.
std::vector<Residue> modular_determinant(std::span<const std::vector<Residue>> entries,
                                         std::size_t size, const Modulus& modulus);

}  // namespace telescope
