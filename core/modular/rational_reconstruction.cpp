#include "core/modular/rational_reconstruction.hpp"

namespace telescope {

std::optional<SmallFraction> rational_reconstruction(Integer residue, const Integer& modulus,
                                                     const Integer& most_above,
                                                     const Integer& most_below) {
  fmpz_mod(residue.raw(), residue.raw(), modulus.raw());
  SmallFraction result;
  if (_fmpq_reconstruct_fmpz_2(result.numerator.raw(), result.denominator.raw(), residue.raw(),
                               modulus.raw(), most_above.raw(), most_below.raw()) == 0)
    return std::nullopt;
  return result;
}

std::optional<Integer> maximal_quotient_denominator(const Integer& residue, const Integer& modulus,
                                                    std::size_t gap) {
  fmpq_t ratio;
  fmpq_t rest;
  fmpq_init(ratio);
  fmpq_init(rest);
  fmpq_set_fmpz_frac(ratio, residue.raw(), modulus.raw());
  fmpq_abs(ratio, ratio);
  const slong room = fmpq_cfrac_bound(ratio);
  fmpz* quotients = _fmpz_vec_init(room);
  const slong count = fmpq_get_cfrac(quotients, rest, ratio, room);
  slong best = 0;
  for (slong i = 1; i < count; ++i) {
    if (fmpz_bits(quotients + i) <= gap) continue;
    gap = fmpz_bits(quotients + i);
    best = i;
  }
  std::optional<Integer> denominator;
  if (best > 0) {
    fmpq_set_cfrac(ratio, quotients, best);
    denominator = Integer::copy_of(fmpq_denref(ratio));
  }
  _fmpz_vec_clear(quotients, room);
  fmpq_clear(rest);
  fmpq_clear(ratio);
  return denominator;
}

}  // namespace telescope
