#include "core/reduction/integral_basis/exponents.hpp"

#include <map>

#include "core/algebra/small_roots.hpp"

namespace telescope::integral_basis {
namespace {

/// Exponents need not be rational, so this stays far below what the probes know.
constexpr std::size_t kRationalExponentBits = 52;

Univariate with_root(Trace& trace, const SmallFraction& root) {
  return Univariate(
      {trace.integer(-root.numerator) * trace.reciprocal(root.denominator), trace.one()});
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
  Univariate others = squarefree_part(polynomial);
  for (const SmallFraction& root : rational_roots(others, kRationalExponentBits)) {
    add(root.floor().small().value(), with_root(trace, root));
    others = divide(others, with_root(trace, root)).quotient;
  }
  add(0, others);
  for (const SmallFraction& gap : root_difference_candidates(others))
    if (const std::int64_t floor = gap.floor().small().value(); floor > 0)
      add(floor, gcd(others, compose(others, with_root(trace, gap))));
  const std::int64_t lowest = groups.begin()->first;
  const std::int64_t highest = groups.rbegin()->first;
  const std::int64_t floor = highest > 0 ? highest : lowest;
  if (floor == 0) return std::nullopt;
  return ExponentGroup{floor, factor_with_roots(polynomial, groups[floor]), highest - lowest};
}

}  // namespace telescope::integral_basis
