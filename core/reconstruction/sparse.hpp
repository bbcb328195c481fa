// Sparse interpolation by throwing terms into buckets, after van der Hoeven and Lecerf.
//
// At the points x_i = a_i * w^(k * h_i), with w a root of unity of order r, a transform of the
// values gives r buckets: bucket b is the sum of the terms, evaluated at a, whose exponents e have
// h . e = b modulo r. A term that is alone in its bucket is read off and taken out of all throws,
// which leaves others alone. Its exponents show as a discrete logarithm when a is turned by powers
// of a root of unity of order 2^24.
#pragma once

#include "core/reconstruction/terms.hpp"

namespace telescope::reconstruction {

struct Throw {
  std::size_t buckets = 0;  ///< A power of two that is the size of a transform.
  Words hash;               ///< The h_i.

  static auto fields(auto& self) { return std::tie(self.buckets, self.hash); }
};

/// Throws for polynomials within given degrees, at one prime.
struct ThrowPlan {
  std::uint64_t prime = 0;
  std::vector<Residue> origin;  ///< The a_i.
  std::vector<int> degrees;
  /// Whether the monomials are to be found as well as the coefficients.
  bool finds_monomials = false;
  std::vector<Throw> throws;

  static auto fields(auto& self) {
    return std::tie(self.prime, self.origin, self.degrees, self.finds_monomials, self.throws);
  }

  std::size_t orbits_per_throw() const;
  /// Adds a random throw, and gives its orbits. Throws Unlucky if no transform is so large.
  std::vector<PointSet> add_throw(std::size_t buckets, Random& random);
};

/// Estimates the most terms that one of some polynomials has, from one throw that finds no
/// monomials. The answer is zero if the buckets are too full to tell.
struct TermCountRequest {
  static constexpr std::string_view kKind = "term-count";

  std::uint64_t prime = 0;
  std::vector<Words> values;

  static auto fields(auto& self) { return std::tie(self.prime, self.values); }
  std::size_t perform() const;
};

struct PeeledTerms {
  /// Otherwise more throws are needed.
  bool complete = false;
  Terms terms;

  static auto fields(auto& self) { return std::tie(self.complete, self.terms); }
};

/// Fails with Unlucky if the values contradict the plan or the check point.
struct PeelRequest {
  static constexpr std::string_view kKind = "sparse-interpolation";

  ThrowPlan plan;
  /// For each polynomial, at all orbits of all throws in turn.
  std::vector<Words> values;
  /// For each polynomial, unless the plan finds them.
  std::vector<Words> monomials;
  std::vector<Residue> check_point;
  std::vector<Residue> check_values;

  static auto fields(auto& self) {
    return std::tie(self.plan, self.values, self.monomials, self.check_point, self.check_values);
  }
  std::vector<PeeledTerms> perform() const;
};

}  // namespace telescope::reconstruction
