#include "core/arithmetic/modular_determinant.hpp"

#include <flint/nmod_poly_mat.h>

namespace telescope {

std::vector<Residue> modular_determinant(std::span<const std::vector<Residue>> entries,
                                         std::size_t size, const Modulus& modulus) {
  nmod_poly_mat_t matrix;
  nmod_poly_mat_init(matrix, size, size, modulus.prime());
  for (std::size_t i = 0; i < entries.size(); ++i)
    nmod_poly_swap(nmod_poly_mat_entry(matrix, i / size, i % size),
                   ModularPolynomial(entries[i], modulus).raw());
  ModularPolynomial result({}, modulus);
  nmod_poly_mat_det_interpolate(result.raw(), matrix);
  nmod_poly_mat_clear(matrix);
  return result.coefficients();
}

}  // namespace telescope
