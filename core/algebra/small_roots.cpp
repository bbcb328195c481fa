#include "core/algebra/small_roots.hpp"

#include <algorithm>
#include <set>

#include "core/algebra/polynomial_matrix.hpp"
#include "core/arithmetic/modular_polynomial.hpp"

namespace telescope {
namespace {

ModularPolynomial image_at_probe(const Univariate& polynomial, int probe) {
  std::vector<Residue> residues;
  for (const Scalar& coefficient : polynomial.coefficients())
    residues.push_back(coefficient.residue(probe));
  return {residues, polynomial.leading().trace().modulus(probe)};
}

std::vector<Residue> roots_at_probe(const Univariate& polynomial, int probe) {
  if (polynomial.degree() < 1) return {};
  return image_at_probe(polynomial, probe).roots();
}

/// If two roots differ by a rational number, so do the means of the roots of their factors at any
/// probe.
std::set<Residue> mean_differences_at_probe(const Univariate& polynomial, int probe) {
  const Modulus& modulus = polynomial.leading().trace().modulus(probe);
  const auto factors = image_at_probe(polynomial, probe).factors(false);
  std::set<Residue> differences;
  for (const std::vector<Residue>& a : factors) {
    const std::size_t degree = a.size() - 1;
    const Residue share = modulus.inverse(degree);
    for (const std::vector<Residue>& b : factors)
      if (b.size() == a.size())
        differences.insert(modulus.multiply(modulus.subtract(a[degree - 1], b[degree - 1]), share));
  }
  return differences;
}

std::optional<SmallFraction> fraction_at_probes(const Trace& trace, Residue first, Residue second) {
  const Integer prime = trace.modulus(0).prime();
  Integer value = first;
  fmpz_CRT_ui(value.raw(), value.raw(), prime.raw(), second, trace.modulus(1).prime(), 0);
  const Integer product = prime * trace.modulus(1).prime();
  Integer bound;
  fmpz_sqrt(bound.raw(), floor_quotient(product, 2).raw());
  return rational_reconstruction(value, product, bound, bound);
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
  const std::uint64_t prime = polynomial.leading().trace().modulus(0).prime();
  const Modulus& second = polynomial.leading().trace().modulus(1);
  const std::set<Residue> confirming = mean_differences_at_probe(polynomial, 1);
  std::vector<SmallFraction> candidates;
  for (const Residue difference : mean_differences_at_probe(polynomial, 0)) {
    const auto gap = rational_reconstruction(difference, prime, (1L << 34) - 1, (1L << 26) - 1);
    if (!gap || gap->numerator.sign() <= 0 || gap->height().bits() > 52) continue;
    const Residue below = gap->denominator.residue(second.prime());
    if (confirming.contains(
            second.multiply(gap->numerator.residue(second.prime()), second.inverse(below))))
      candidates.push_back(*gap);
  }
  return candidates;
}

}  // namespace telescope
