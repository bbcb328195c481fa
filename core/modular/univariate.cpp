#include "core/modular/univariate.hpp"

#include "core/arithmetic/modular_polynomial.hpp"

namespace telescope {

void make_monic(Coefficients& a, const Modulus& modulus) {
  if (a.empty() || a.back() == 1) return;
  _nmod_vec_scalar_mul_nmod(a.data(), a.data(), a.size(), modulus.inverse(a.back()), modulus.raw());
}

std::vector<Residue> progression(Residue first, Residue ratio, std::size_t count,
                                 const Modulus& modulus) {
  std::vector<Residue> result(count, first);
  for (std::size_t k = 1; k < count; ++k) result[k] = modulus.multiply(result[k - 1], ratio);
  return result;
}

Residue value_at(std::span<const Residue> a, Residue x, const Modulus& modulus) {
  return _nmod_poly_evaluate_nmod(a.data(), a.size(), x, modulus.raw());
}

bool try_divide(Coefficients& a, const Coefficients& divisor, const Modulus& modulus) {
  if (a.size() < divisor.size()) return a.empty();
  if (degree(divisor) == 0) return true;
  if (degree(divisor) == 1 && value_at(a, modulus.negate(divisor[0]), modulus) != 0) return false;
  ModularPolynomial quotient({}, modulus);
  ModularPolynomial remainder({}, modulus);
  nmod_poly_divrem(quotient.raw(), remainder.raw(), ModularPolynomial(a, modulus).raw(),
                   ModularPolynomial(divisor, modulus).raw());
  if (nmod_poly_is_zero(remainder.raw()) == 0) return false;
  a = quotient.coefficients();
  return true;
}

int divide_out(Coefficients& a, const Coefficients& divisor, const Modulus& modulus) {
  int times = 0;
  while (try_divide(a, divisor, modulus)) ++times;
  return times;
}

}  // namespace telescope
