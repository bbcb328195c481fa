// An infinite end of a range. If the sum converges, a certificate has a limit there. That is taken
// to be zero, except where the module shows that it is not.
//
// Where the matrix of the shift is triangular with a diagonal entry 1 + r/k + ..., the basis
// element grows like k^r. If r is an integer, a rational multiple of it may tend to a limit other
// than zero.
#pragma once

#include "core/sums/boundary/boundary_terms.hpp"

namespace telescope {

class InfiniteEnd {
 public:
  /// All outlive this.
  InfiniteEnd(ModuleAtProbes& probed, BoundaryTerms& boundary, int side);

  /// For each basis element b that grows like k^r, the limit of `b / k^r`; zero for the others, and
  /// for those of which it is not known how the operators act on that limit.
  const std::vector<Combination>& basis() const { return basis_; }
  /// The coefficients of those in the limit of a certificate. Throws InputError if it has none.
  ScalarVector limit(const Element& certificate) const;

 private:
  /// For each variable, the factor by which its operator multiplies the limit.
  std::optional<FractionVector> factors_of_limit(int i) const;

  ModuleAtProbes& probed_;
  const Module& module_;
  int side_;
  std::vector<std::optional<int>> exponents_;
  std::vector<Combination> basis_;
};

}  // namespace telescope
