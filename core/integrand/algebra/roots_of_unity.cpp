#include "core/integrand/algebra/roots_of_unity.hpp"

#include <flint/ulong_extras.h>

#include "core/integrand/limits.hpp"

namespace telescope {

void RootsOfUnity::note_root(const Fraction& exponent) {
  const std::optional<Integer> order = exponent.denominator().constant();
  if (order && exponent.numerator().constant() && fmpz_popcnt(order->raw()) > 1)
    may_be_real_ = true;
}

std::optional<int> RootsOfUnity::eliminating_prime(const Fraction& exponent) {
  if (!exponent.denominator().constant()) return std::nullopt;
  const std::vector<int> to_zero(exponent.variables(), -1);
  const Fraction constant(exponent.numerator().renamed(exponent.variables(), to_zero),
                          exponent.denominator());
  const std::optional<std::int64_t> below = constant.denominator().coefficient(0).small();
  if (!below || *below == 1) return std::nullopt;
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, *below, 1);
  for (int i = 0; i < factors.num; ++i) {
    const ulong p = factors.p[i];
    if (p == 2 || p > kMaxRank) continue;
    met_.insert(p);
    if (!related_.contains(p)) continue;
    // As a part of a turn, the angle has the partial fraction a/p^k. Its relation runs through all
    // first digits of a in base p, and the power with the highest one goes.
    const ulong modulus = n_pow(p, factors.exp[i]);
    const ulong above = fmpz_fdiv_ui(constant.numerator().coefficient(0).raw(), modulus);
    const ulong a = n_mulmod2(above, n_invmod(2 * (*below / modulus) % modulus, modulus), modulus);
    if (a / (modulus / p) == p - 1) return p;
  }
  return std::nullopt;
}

}  // namespace telescope
