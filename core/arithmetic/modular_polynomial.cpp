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

std::vector<std::vector<Residue>> ModularPolynomial::factors(bool linear_only) const {
  if (raw_.length < 2) return {};
  nmod_poly_factor_t found;
  nmod_poly_factor_init(found);
  if (linear_only) {
    nmod_poly_roots(found, &raw_, 0);
  } else {
    nmod_poly_factor(found, &raw_);
  }
  std::vector<std::vector<Residue>> result;
  for (const nmod_poly_struct& factor : std::span(found->p, found->num))
    result.emplace_back(factor.coeffs, factor.coeffs + factor.length);
  nmod_poly_factor_clear(found);
  return result;
}

std::vector<Residue> ModularPolynomial::roots() const {
  std::vector<Residue> result;
  for (const std::vector<Residue>& factor : factors(true))
    result.push_back(nmod_neg(factor[0], raw_.mod));
  std::ranges::sort(result);
  return result;
}

std::vector<Residue> residues_of(const Polynomial& polynomial, const Modulus& modulus) {
  std::vector<Residue> image(polynomial.total_degree() + 1);
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    ulong power = 0;
    fmpz_mpoly_get_term_exp_ui(&power, polynomial.raw(), term, polynomial.context());
    image[power] = fmpz_fdiv_ui(polynomial.raw()->coeffs + term, modulus.prime());
  }
  return image;
}

}  // namespace telescope
