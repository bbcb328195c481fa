// The roots in Q of a polynomial over K, from its images at the two probes.
//
// Modulo a prime every number is a fraction, so only small ones can be recognized. The *height* of
// a fraction is the size of its numerator times its denominator. Nothing here is recorded.
#pragma once

#include "core/algebra/univariate.hpp"
#include "core/modular/rational_reconstruction.hpp"

namespace telescope {

/// The integer roots below Scalar::kSmall in size, in increasing order.
std::vector<std::int64_t> integer_roots(const Univariate& polynomial);
/// The same for a polynomial over a residue field, given by its coefficients, lowest first.
std::vector<std::int64_t> integer_roots(const UnivariateVector& coefficients);

/// The distinct rational roots of height below 2^bits, in no order, with numerators and
/// denominators below 2^60. The probes know 122 bits, so a pair of unrelated roots at the two
/// passes for such a fraction with a chance of about 2^(bits - 116).
std::vector<SmallFraction> rational_roots(const Univariate& polynomial, std::size_t bits);

/// A list that holds each positive rational difference of two roots in the algebraic closure of K,
/// if its height is below 2^52, its numerator below 2^34 and its denominator below 2^26. It may
/// hold other fractions, which a gcd with the shifted polynomial tells apart.
std::vector<SmallFraction> root_difference_candidates(const Univariate& polynomial);

}  // namespace telescope
