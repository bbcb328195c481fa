#include "core/algebra/small_roots.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {
namespace {

/// For each degree, the means of the roots of the distinct irreducible factors at one probe.
std::map<int, std::vector<Residue>> root_means(const Univariate& polynomial, int probe,
                                               bool linear_only) {
  const Modulus& modulus = polynomial.leading().trace().modulus(probe);
  nmod_poly_t image;
  nmod_poly_factor_t factors;
  nmod_poly_init(image, modulus.prime());
  nmod_poly_factor_init(factors);
  for (int k = 0; k <= polynomial.degree(); ++k)
    nmod_poly_set_coeff_ui(image, k, polynomial[k].residue(probe));
  if (linear_only) {
    nmod_poly_roots(factors, image, 0);
  } else {
    nmod_poly_factor(factors, image);
  }
  std::map<int, std::vector<Residue>> means;
  for (slong i = 0; i < factors->num; ++i) {
    const int degree = nmod_poly_degree(factors->p + i);
    const Residue sum = modulus.negate(nmod_poly_get_coeff_ui(factors->p + i, degree - 1));
    means[degree].push_back(modulus.multiply(sum, modulus.inverse(degree)));
  }
  nmod_poly_factor_clear(factors);
  nmod_poly_clear(image);
  return means;
}

std::vector<Residue> roots_at_probe(const Univariate& polynomial, int probe) {
  if (polynomial.degree() < 1) return {};
  return root_means(polynomial, probe, true)[1];
}

/// If two roots differ by a rational number, so do the means of their factors at any probe.
std::set<Residue> mean_differences_at_probe(const Univariate& polynomial, int probe) {
  const Modulus& modulus = polynomial.leading().trace().modulus(probe);
  std::set<Residue> differences;
  for (const auto& [degree, means] : root_means(polynomial, probe, false))
    for (const Residue mean : means)
      for (const Residue other : means) differences.insert(modulus.subtract(mean, other));
  return differences;
}

Integer probe_word(std::uint64_t word) { return static_cast<std::int64_t>(word); }

std::optional<SmallFraction> fraction_at_probes(const Trace& trace, Residue first, Residue second) {
  const Integer prime = probe_word(trace.modulus(0).prime());
  const Integer product = prime * probe_word(trace.modulus(1).prime());
  Integer value;
  fmpz_CRT_ui(value.raw(), probe_word(first).raw(), prime.raw(), second, trace.modulus(1).prime(),
              0);
  SmallFraction fraction;
  if (_fmpq_reconstruct_fmpz(fraction.numerator.raw(), fraction.denominator.raw(), value.raw(),
                             product.raw()) == 0)
    return std::nullopt;
  return fraction;
}

}  // namespace

std::vector<std::int64_t> integer_roots(const Univariate& polynomial) {
  // One probe gives the candidates, since an integer needs no reconstruction.
  const Univariate monic = polynomial.detached().monic();
  std::vector<std::int64_t> roots;
  for (const Residue residue : roots_at_probe(monic, 0)) {
    Trace& trace = monic.leading().trace();
    const std::uint64_t prime = trace.modulus(0).prime();
    const auto root = static_cast<std::int64_t>(residue > prime / 2 ? residue - prime : residue);
    if (std::abs(root) < Scalar::kSmall && monic.at(trace.integer(root)).is_zero())
      roots.push_back(root);
  }
  std::ranges::sort(roots);
  return roots;
}

std::vector<std::int64_t> integer_roots(const UnivariateVector& coefficients) {
  // They are the common roots of the coordinates over K.
  Univariate common;
  for (int part = 0; part <= largest_degree(coefficients); ++part) {
    ScalarVector coordinate;
    for (const Univariate& coefficient : coefficients)
      coordinate.push_back(coefficient[part].detached());
    common = gcd(std::move(common), Univariate(std::move(coordinate)));
  }
  return integer_roots(common);
}

std::vector<SmallFraction> rational_roots(const Univariate& polynomial, std::size_t bits) {
  const std::vector<Residue> partners = roots_at_probe(polynomial, 1);
  std::vector<SmallFraction> roots;
  for (const Residue root : roots_at_probe(polynomial, 0)) {
    std::optional<SmallFraction> best;
    for (const Residue partner : partners) {
      auto fraction = fraction_at_probes(polynomial.leading().trace(), root, partner);
      if (fraction && (!best || fraction->height() < best->height())) best = std::move(fraction);
    }
    if (best && best->height().bits() <= bits) roots.push_back(std::move(*best));
  }
  return roots;
}

std::vector<SmallFraction> root_difference_candidates(const Univariate& polynomial) {
  // Pairs of differences would be too many, so the first probe proposes and the second confirms.
  if (polynomial.degree() < 2) return {};
  const Integer prime = probe_word(polynomial.leading().trace().modulus(0).prime());
  const Modulus& second = polynomial.leading().trace().modulus(1);
  const std::set<Residue> confirming = mean_differences_at_probe(polynomial, 1);
  const Integer largest_numerator = power(Integer(2), 34) - 1;
  const Integer largest_denominator = power(Integer(2), 26) - 1;
  std::vector<SmallFraction> candidates;
  for (const Residue difference : mean_differences_at_probe(polynomial, 0)) {
    SmallFraction gap;
    const int found = _fmpq_reconstruct_fmpz_2(gap.numerator.raw(), gap.denominator.raw(),
                                               probe_word(difference).raw(), prime.raw(),
                                               largest_numerator.raw(), largest_denominator.raw());
    if (found == 0 || gap.numerator.sign() <= 0 || gap.height().bits() > 52) continue;
    if (confirming.contains(
            second.multiply(gap.numerator.residue(second.prime()),
                            second.inverse(gap.denominator.residue(second.prime())))))
      candidates.push_back(std::move(gap));
  }
  return candidates;
}

}  // namespace telescope
