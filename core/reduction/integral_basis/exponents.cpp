#include "core/reduction/integral_basis/exponents.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "core/reduction/integral_basis/field_matrix.hpp"

namespace telescope::integral_basis {
namespace {

/// A numerator and a positive denominator.
using SmallFraction = std::pair<std::int64_t, std::int64_t>;
using SmallFractions = std::set<SmallFraction>;

std::int64_t floor_of(const SmallFraction& fraction) {
  const auto [numerator, denominator] = fraction;
  return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
}

/// Adds every small fraction with this residue. They are all met by Euclid's algorithm.
void add_small_fractions(SmallFractions& fractions, Residue value, const Modulus& modulus) {
  constexpr std::int64_t kHeight = std::int64_t{1} << 52;
  if (value == 0) fractions.emplace(0, 1);
  SmallFraction previous(modulus.prime(), 0);
  for (SmallFraction current(value, 1); current.first != 0;) {
    const auto [top, bottom] = current;
    if (top < kHeight / std::abs(bottom))
      fractions.emplace(bottom < 0 ? -top : top, std::abs(bottom));
    const std::int64_t quotient = previous.first / top;
    current = {previous.first - quotient * top, previous.second - quotient * bottom};
    previous = {top, bottom};
  }
}

/// The irreducible factors at one probe: for each degree, the means of their roots.
std::map<int, std::vector<Residue>> root_means(const Univariate& polynomial, int probe) {
  const Modulus& modulus = polynomial.leading().trace().modulus(probe);
  nmod_poly_t image;
  nmod_poly_factor_t factors;
  nmod_poly_init(image, modulus.prime());
  nmod_poly_factor_init(factors);
  for (int k = 0; k <= polynomial.degree(); ++k)
    nmod_poly_set_coeff_ui(image, k, polynomial[k].residue(probe));
  nmod_poly_factor(factors, image);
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

/// The rational roots; or a set that holds all rational differences of roots.
SmallFractions fractions_at_both_probes(const Univariate& polynomial, bool differences) {
  if (polynomial.degree() < (differences ? 2 : 1)) return {};
  SmallFractions found[2];
  for (int probe = 0; probe < 2; ++probe) {
    const Modulus& modulus = polynomial.leading().trace().modulus(probe);
    for (const auto& [degree, means] : root_means(polynomial, probe)) {
      for (const Residue mean : means) {
        if (!differences && degree == 1) add_small_fractions(found[probe], mean, modulus);
        if (!differences) continue;
        for (const Residue other : means)
          add_small_fractions(found[probe], modulus.subtract(mean, other), modulus);
      }
    }
  }
  std::erase_if(found[0], [&](const SmallFraction& one) { return !found[1].contains(one); });
  return found[0];
}

Univariate with_root(Trace& trace, const SmallFraction& root) {
  return Univariate({trace.integer(-root.first) * trace.reciprocal(root.second), trace.one()});
}

Univariate composed(const Univariate& outer, const Univariate& inner) {
  Univariate value;
  for (int k = outer.degree(); k >= 0; --k) value = value * inner + Univariate(outer[k]);
  return value;
}

/// The largest factor of the polynomial whose roots are all roots of `roots`.
Univariate factor_with_roots(const Univariate& polynomial, const Univariate& roots) {
  Univariate rest = polynomial;
  for (Univariate common; (common = gcd(rest, roots)).degree() > 0;)
    rest = divide(rest, common).quotient;
  return divide(polynomial, rest).quotient;
}

}  // namespace

std::optional<ExponentGroup> outlying_exponents(const Univariate& polynomial) {
  Trace& trace = polynomial.leading().trace();
  // An exponent that is not rational is listed at 0, and again for each root below it. The highest
  // group is right all the same.
  std::map<std::int64_t, Univariate> groups;
  const auto add = [&](std::int64_t floor, const Univariate& roots) {
    if (roots.degree() < 1) return;
    Univariate& group = groups.try_emplace(floor, trace.one()).first->second;
    group = group * roots;
  };
  Univariate others = radical(polynomial);
  for (const SmallFraction& root : fractions_at_both_probes(others, false)) {
    add(floor_of(root), with_root(trace, root));
    others = divide(others, with_root(trace, root)).quotient;
  }
  add(0, others);
  for (const SmallFraction& gap : fractions_at_both_probes(others, true))
    if (floor_of(gap) > 0) add(floor_of(gap), gcd(others, composed(others, with_root(trace, gap))));
  const std::int64_t lowest = groups.begin()->first;
  const std::int64_t highest = groups.rbegin()->first;
  const std::int64_t floor = highest > 0 ? highest : lowest;
  if (floor == 0) return std::nullopt;
  return ExponentGroup{floor, factor_with_roots(polynomial, groups[floor]), highest - lowest};
}

}  // namespace telescope::integral_basis
