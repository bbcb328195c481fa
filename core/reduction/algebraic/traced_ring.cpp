#include "core/reduction/algebraic/traced_ring.hpp"

#include <algorithm>

#include "core/setting_errors.hpp"

namespace telescope {
namespace {

/// The two probes know 122 bits of a fraction. What a wrong pair of roots gives needs them all.
constexpr std::size_t kMostExponentBits = 96;

std::vector<Residue> roots_at_probe(const UnivariateVector& coefficients, const Trace& trace,
                                    int probe) {
  const std::uint64_t prime = trace.modulus(probe).prime();
  nmod_poly_t image;
  nmod_poly_factor_t factors;
  nmod_poly_init(image, prime);
  nmod_poly_factor_init(factors);
  for (std::size_t k = 0; k < coefficients.size(); ++k)
    nmod_poly_set_coeff_ui(image, k, coefficients[k][0].residue(probe));
  nmod_poly_roots(factors, image, 0);
  std::vector<Residue> roots;
  for (slong i = 0; i < factors->num; ++i)
    roots.push_back((prime - nmod_poly_get_coeff_ui(factors->p + i, 0)) % prime);
  nmod_poly_factor_clear(factors);
  nmod_poly_clear(image);
  return roots;
}

/// The numerator and denominator of the smallest fraction with these values at the probes.
std::pair<Integer, Integer> fraction_from_probes(const Trace& trace, Residue first,
                                                 Residue second) {
  const Integer primes[] = {static_cast<std::int64_t>(trace.modulus(0).prime()),
                            static_cast<std::int64_t>(trace.modulus(1).prime())};
  Integer value;
  fmpz_CRT_ui(value.raw(), Integer(static_cast<std::int64_t>(first)).raw(), primes[0].raw(), second,
              trace.modulus(1).prime(), 0);
  const Integer modulus = primes[0] * primes[1];
  Integer numerator;
  Integer denominator;
  if (_fmpq_reconstruct_fmpz(numerator.raw(), denominator.raw(), value.raw(), modulus.raw()) == 0)
    return {modulus, 1};
  return {numerator, denominator};
}

}  // namespace

Univariate TracedRing::number(const Fraction& value) const {
  if (value.is_zero()) return {};
  return Univariate(trace_->integer(value.numerator().coefficient(0)) *
                    trace_->reciprocal(value.denominator().coefficient(0)));
}

FractionVector TracedRing::rational_roots(const UnivariateVector& coefficients) const {
  const auto bits = [](const std::pair<Integer, Integer>& a) {
    return a.first.bits() + a.second.bits();
  };
  const std::vector<Residue> partners = roots_at_probe(coefficients, *trace_, 1);
  FractionVector roots;
  for (const Residue root : roots_at_probe(coefficients, *trace_, 0)) {
    std::vector<std::pair<Integer, Integer>> candidates;
    candidates.reserve(partners.size());
    for (const Residue partner : partners)
      candidates.push_back(fraction_from_probes(*trace_, root, partner));
    const auto best = std::ranges::min_element(candidates, {}, bits);
    if (best != candidates.end() && bits(*best) <= kMostExponentBits)
      roots.emplace_back(Polynomial(0, best->first), Polynomial(0, best->second));
  }
  if (roots.size() + 1 != coefficients.size()) {
    throw MethodError(
        "the integrand has an exponent with too many digits for the methods trager and lazy; use ",
        "chopper", ", or write a symbol for that exponent and declare it under constants");
  }
  return roots;
}

}  // namespace telescope
