// Polynomials in one variable modulo a word-size prime.
#pragma once

#include <span>
#include <vector>

#include "core/arithmetic/modulus.hpp"
#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// An owning wrapper of FLINT's nmod_poly. Lists of coefficients have the lowest power first.
class ModularPolynomial {
 public:
  ModularPolynomial(std::span<const Residue> coefficients, const Modulus& modulus);
  ModularPolynomial(const ModularPolynomial&) = delete;
  ModularPolynomial& operator=(const ModularPolynomial&) = delete;
  ~ModularPolynomial() { nmod_poly_clear(&raw_); }

  nmod_poly_struct* raw() { return &raw_; }
  const nmod_poly_struct* raw() const { return &raw_; }

  /// Without leading zeros.
  std::vector<Residue> coefficients() const { return {raw_.coeffs, raw_.coeffs + raw_.length}; }
  /// The distinct monic irreducible factors, or only those of degree 1; none for a constant.
  std::vector<std::vector<Residue>> factors(bool linear_only) const;
  /// Each distinct root once, in increasing order; none for a constant.
  std::vector<Residue> roots() const;

 private:
  nmod_poly_struct raw_{};
};

/// Of each coefficient up to the degree, for a polynomial in one variable or none.
std::vector<Residue> residues_of(const Polynomial& polynomial, const Modulus& modulus);

}  // namespace telescope
