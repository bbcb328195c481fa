#include "core/reconstruction/univariate.hpp"

#include <algorithm>
#include <utility>

namespace telescope::reconstruction {

void combine_shifted(BalancedVector& a, Balanced keep, const BalancedVector& b, Balanced take,
                     std::size_t shift, const VectorField& field) {
  if (keep != 1) field.scale(a.data(), a, keep);
  if (a.size() < b.size() + shift) a.resize(b.size() + shift, 0);
  field.add_scaled(a.data() + shift, {a.data() + shift, b.size()}, b.data(), take);
  trim(a);
}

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
  Residue value = 0;
  for (std::size_t i = a.size(); i-- > 0;) value = modulus.add(modulus.multiply(value, x), a[i]);
  return value;
}

bool try_divide(Coefficients& a, const Coefficients& divisor, const Modulus& modulus) {
  if (a.size() < divisor.size()) return a.empty();
  const std::size_t length = degree(divisor);
  if (length == 0) return true;
  if (length == 1 && value_at(a, modulus.negate(divisor[0]), modulus) != 0) return false;
  // The quotient takes the place of the terms that it cancels.
  Coefficients work = a;
  for (std::size_t top = work.size(); top-- > length;)
    _nmod_vec_scalar_addmul_nmod(&work[top - length], divisor.data(), length,
                                 modulus.negate(work[top]), modulus.raw());
  if (std::any_of(work.begin(), work.begin() + length, [](Residue r) { return r != 0; }))
    return false;
  a.assign(work.begin() + length, work.end());
  return true;
}

int divide_out(Coefficients& a, const Coefficients& divisor, const Modulus& modulus) {
  int times = 0;
  while (try_divide(a, divisor, modulus)) ++times;
  return times;
}

Coefficients monic_gcd(const Coefficients& a, const Coefficients& b, const Modulus& modulus) {
  const VectorField field(modulus);
  constexpr std::size_t kLongDivisor = 128;
  BalancedVector first = field.balanced(a);
  BalancedVector second = field.balanced(b);
  while (!second.empty()) {
    if (second.size() == 1) return {1};
    // A long quotient or a long divisor is worth an inversion.
    if (first.size() > second.size() + 2 || second.size() > kLongDivisor)
      field.scale(second.data(), second, field.inverse(second.back()));
    while (first.size() >= second.size())
      combine_shifted(first, second.back(), second, -first.back(), first.size() - second.size(),
                      field);
    std::swap(first, second);
  }
  Coefficients result = field.residues(first);
  make_monic(result, modulus);
  return result;
}

std::vector<Coefficients> squarefree_parts(const Coefficients& a, const Modulus& modulus) {
  if (degree(a) < 1) return {};
  Coefficients slope(a.size() - 1);
  for (std::size_t i = 1; i < a.size(); ++i) slope[i - 1] = modulus.multiply(a[i], i);
  Coefficients repeated = monic_gcd(a, slope, modulus);
  Coefficients radical = a;
  make_monic(radical, modulus);
  try_divide(radical, repeated, modulus);
  std::vector<Coefficients> parts;
  while (degree(radical) > 0) {
    Coefficients later = monic_gcd(repeated, radical, modulus);
    try_divide(radical, later, modulus);
    try_divide(repeated, later, modulus);
    parts.push_back(std::exchange(radical, std::move(later)));
  }
  return parts;
}

std::vector<Residue> roots(const Coefficients& a, const Modulus& modulus) {
  if (degree(a) < 1) return {};
  nmod_poly_t polynomial;
  nmod_poly_init(polynomial, modulus.prime());
  for (std::size_t i = a.size(); i-- > 0;) nmod_poly_set_coeff_ui(polynomial, i, a[i]);
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_roots(factors, polynomial, 0);
  std::vector<Residue> result(factors->num);
  for (slong i = 0; i < factors->num; ++i)
    result[i] = modulus.negate(nmod_poly_get_coeff_ui(factors->p + i, 0));
  nmod_poly_factor_clear(factors);
  nmod_poly_clear(polynomial);
  std::ranges::sort(result);
  return result;
}

}  // namespace telescope::reconstruction
