// A cyclic vector gamma of a system, the operators that annihilate it, and those that give the
// system's elements from it (Bostan et al., section 4.1).
//
// The basis gamma, ..., theta^(r-1) gamma degenerates at the apparent singularities of gamma's
// minimal operator L. At an *ordinary* one, with exponents up to r, theta^r gamma fills the gap.
// Euclid's algorithm on these rows gives every element as an operator without a pole there. The
// relations that it meets are L and a left multiple of L that is not singular there. The other
// apparent singularities become places, and are treated like poles of the system.
#pragma once

#include <functional>

#include "core/reduction/hermite/saturation.hpp"

namespace telescope::hermite {

class CyclicVector {
 public:
  /// The system has a rank above zero, and order 0 at the places where it has no pole.
  explicit CyclicVector(System system);

  /// Its system is the given one, perhaps with further places after the given ones.
  const Theta& theta() const { return theta_; }
  const UnivariateVector& row() const { return row_; }
  /// L, with polynomial coefficients that share no factor (section 3.5.2).
  const UnivariateVector& minimal_operator() const { return minimal_; }
  /// The number of ordinary apparent singularities, with multiplicity.
  int apparent_degree() const { return apparent_degree_; }

  /// An operator that maps gamma to the element. Its poles are places.
  ThetaOperator operator_of(const Element& element) const;

  /// Visits `apparent_degree()` left multiples of L with polynomial coefficients. For any of them,
  /// `Q L`, the adjoint at 1 is `L*(u)` with `u = Q*(1)`. These u span the polar parts at the
  /// ordinary apparent singularities that L* maps to functions without a pole there.
  void for_each_multiple(const std::function<void(const UnivariateVector&)>& visit) const;

 private:
  /// Sets all that follows `row_`. False if the multiple of L still has apparent singularities.
  bool eliminate(std::vector<ImageOfGamma> images);

  Theta theta_;
  UnivariateVector row_;
  UnivariateVector minimal_;
  int apparent_degree_ = 0;
  UnivariateVector multiple_;
  /// For each basis element, the numerators of its operator. All have the same poles.
  UnivariateMatrix basis_operators_;
  std::vector<int> poles_;
};

}  // namespace telescope::hermite
