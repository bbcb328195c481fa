// Polynomials in one variable modulo a prime, as the lists that tasks exchange.
#pragma once

#include <span>
#include <vector>

#include "core/arithmetic/modulus.hpp"

namespace telescope {

/// Lowest power first. The last coefficient is not zero.
using Coefficients = std::vector<Residue>;

/// -1 for zero.
inline int degree(const Coefficients& a) { return static_cast<int>(a.size()) - 1; }
/// Drops leading zeros.
template <class Vector>
void trim(Vector& a) {
  while (!a.empty() && a.back() == 0) a.pop_back();
}
void make_monic(Coefficients& a, const Modulus& modulus);

/// `first`, `first * ratio`, and so on.
std::vector<Residue> progression(Residue first, Residue ratio, std::size_t count,
                                 const Modulus& modulus);
Residue value_at(std::span<const Residue> a, Residue x, const Modulus& modulus);

/// Divides `a` by the monic `divisor`, if that leaves no remainder.
bool try_divide(Coefficients& a, const Coefficients& divisor, const Modulus& modulus);
/// Divides `a`, which is not zero, by the monic `divisor` as often as it can, and says how often.
int divide_out(Coefficients& a, const Coefficients& divisor, const Modulus& modulus);

}  // namespace telescope
