// Series in the variables of integration and one parameter, ordered by a weighted degree.
#pragma once

#include <limits>
#include <map>

#include "core/arithmetic/fraction.hpp"

namespace telescope {

/// The parts of each degree. Their denominators are monomials but for the job's constants.
struct GradedSeries {
  static constexpr std::int64_t kExact = std::numeric_limits<std::int64_t>::max() / 4;

  std::map<std::int64_t, Fraction> parts;  ///< None is zero.
  std::int64_t known = kExact;             ///< The parts from this degree on are missing.

  /// No part has a lower degree.
  std::int64_t valuation() const { return parts.empty() ? known : parts.begin()->first; }
  bool is_zero() const { return parts.empty() && known == kExact; }
};

GradedSeries operator+(GradedSeries a, const GradedSeries& b);
GradedSeries operator*(GradedSeries a, const Fraction& factor);

// These keep at most `length` degrees from the valuation on. They throw Refusal past a limit of
// size.

GradedSeries product(const GradedSeries& a, const GradedSeries& b, std::int64_t length);
/// `(a/lead)^exponent`, for the first part `lead` of `a`, which is a monomial.
GradedSeries unit_power(const GradedSeries& a, const Fraction& exponent, std::int64_t length);
/// pFq of a series with positive valuation. No lower index is zero or a negative integer.
GradedSeries hypergeometric_series(const FractionVector& upper, const FractionVector& lower,
                                   const GradedSeries& z, int variables, std::int64_t length);

}  // namespace telescope
