// Vandermonde systems in quadratic time, with the nodes in vector lanes.
#pragma once

#include "core/modular/transform.hpp"

namespace telescope::reconstruction {

class Vandermonde {
 public:
  /// Throws Unlucky if two nodes are equal.
  Vandermonde(Transform& transform, BalancedVector nodes);

  /// The monic polynomial whose roots are the nodes.
  const BalancedVector& vanishing() const { return vanishing_; }
  /// Row j, as long as there are nodes, is the polynomial that is 1 at node j and 0 at the others.
  BalancedVector lagrange_basis() const;
  /// For each list of power sums `s_k = sum of c_j * node_j^k`, k from 0, the coefficients c_j.
  std::vector<BalancedVector> from_power_sums(std::span<const BalancedVector> sums) const;

 private:
  /// Calls `visit(k, row)` for k downwards; entry j of the row is coefficient k of the vanishing
  /// polynomial without its root j.
  template <class Visit>
  void for_each_quotient_row(const Visit& visit) const;

  VectorField field_;
  BalancedVector nodes_;
  BalancedVector vanishing_;
  BalancedVector weights_;  ///< One over the derivative of the vanishing polynomial at each node.
};

}  // namespace telescope::reconstruction
