// A cyclic vector gamma of a system, the operators that annihilate it, and those that give the
// system's elements from it (Bostan et al., section 4.1).
//
// The basis gamma, ..., theta^(r-1) gamma degenerates at the apparent singularities of gamma's
// minimal operator L, but a few more derivatives fill the gap. Euclid's algorithm on these rows
// gives every element as an operator without a pole there. The relations that it meets on the way
// are L and left multiples of L, the last of which has no apparent singularity.
#pragma once

#include <functional>

#include "core/reduction/hermite/theta.hpp"

namespace telescope::hermite {

class CyclicVector {
 public:
  /// Theta outlives this, and its system has a rank above zero.
  explicit CyclicVector(const Theta& theta);

  const UnivariateVector& row() const { return row_; }
  /// L, with polynomial coefficients that share no factor.
  const UnivariateVector& minimal_operator() const { return minimal_; }
  /// The degree of L's leading coefficient, without the poles of the system.
  int apparent_degree() const { return apparent_degree_; }

  /// An operator that maps gamma to the element. Its poles are the element's or the system's.
  ThetaOperator operator_of(const Element& element) const;

  /// Visits `apparent_degree()` left multiples of L with polynomial coefficients. For any of them,
  /// `Q L`, the adjoint at 1 is `L*(u)` with `u = Q*(1)`; these u are a basis of the polar parts
  /// at the apparent singularities that L* maps to functions without a pole there.
  void for_each_multiple(const std::function<void(const UnivariateVector&)>& visit) const;

 private:
  /// A multiple of L whose leading coefficient has `gain` roots fewer than the one before.
  struct Multiple {
    UnivariateVector op;
    int gain;
  };

  const Theta& theta_;
  UnivariateVector row_;
  UnivariateVector minimal_;
  int apparent_degree_ = 0;
  std::vector<Multiple> multiples_;
  /// For each basis element, the numerators of its operator. All have the same poles.
  UnivariateMatrix basis_operators_;
  std::vector<int> poles_;
};

}  // namespace telescope::hermite
