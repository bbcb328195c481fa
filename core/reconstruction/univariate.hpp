// Polynomials in one variable modulo a working prime.
#pragma once

#include <span>
#include <vector>

#include "core/modular/lanes/field.hpp"

namespace telescope::reconstruction {

/// Lowest power first. The last coefficient is not zero.
using Coefficients = std::vector<Residue>;

/// -1 for zero.
inline int degree(const Coefficients& a) { return static_cast<int>(a.size()) - 1; }
/// Drops leading zeros.
template <class Vector>
void trim(Vector& a) {
  while (!a.empty() && a.back() == 0) a.pop_back();
}
/// Makes `a` into `keep * a + take * x^shift * b`: a step of Euclid's algorithm without a division.
void combine_shifted(BalancedVector& a, Balanced keep, const BalancedVector& b, Balanced take,
                     std::size_t shift, const VectorField& field);
void make_monic(Coefficients& a, const Modulus& modulus);

/// `first`, `first * ratio`, and so on.
std::vector<Residue> progression(Residue first, Residue ratio, std::size_t count,
                                 const Modulus& modulus);
Residue value_at(std::span<const Residue> a, Residue x, const Modulus& modulus);

/// Divides `a` by the monic `divisor`, if that leaves no remainder.
bool try_divide(Coefficients& a, const Coefficients& divisor, const Modulus& modulus);
/// Divides `a`, which is not zero, by the monic `divisor` as often as it can, and says how often.
int divide_out(Coefficients& a, const Coefficients& divisor, const Modulus& modulus);
Coefficients monic_gcd(const Coefficients& a, const Coefficients& b, const Modulus& modulus);

/// Entry i is the monic product of the irreducible factors that divide `a` exactly i + 1 times.
std::vector<Coefficients> squarefree_parts(const Coefficients& a, const Modulus& modulus);
/// Each distinct root once, in increasing order. `a` is not zero.
std::vector<Residue> roots(const Coefficients& a, const Modulus& modulus);

}  // namespace telescope::reconstruction
