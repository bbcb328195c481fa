#include "core/arithmetic/modular_polynomial.hpp"

#include <algorithm>

namespace telescope {

ModularPolynomial::ModularPolynomial(std::span<const Residue> coefficients,
                                     const Modulus& modulus) {
  nmod_poly_init2_preinv(&raw_, modulus.prime(), modulus.raw().ninv, coefficients.size());
  std::ranges::copy(coefficients, raw_.coeffs);
  _nmod_poly_set_length(&raw_, coefficients.size());
  _nmod_poly_normalise(&raw_);
}

std::vector<Residue> ModularPolynomial::roots() const {
  if (raw_.length < 2) return {};
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_roots(factors, &raw_, 0);
  std::vector<Residue> result(factors->num);
  for (slong i = 0; i < factors->num; ++i) result[i] = nmod_neg(factors->p[i].coeffs[0], raw_.mod);
  nmod_poly_factor_clear(factors);
  std::ranges::sort(result);
  return result;
}

}  // namespace telescope
