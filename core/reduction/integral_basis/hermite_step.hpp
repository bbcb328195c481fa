// The congruence behind one step of Hermite reduction (Chen, Du, Kauers 2023, equation (8)).
//
// Near a place q the basis has derivatives M / q^order, in a variable for which q' is 1 modulo q.
// The derivative of b / q^pole then starts with b (M - pole q^(order-1)) / q^(pole+order). For an
// integral basis and a positive pole, no elementary divisor of that matrix passes q^(order-1)
// (Proposition 6). So for some `defect` below the order and for every row a, there is a b with
//
//     b (M - pole q^(order-1)) = q^defect a   modulo q^(defect+1).
#pragma once

#include <map>
#include <optional>

#include "core/algebra/local_ring.hpp"

namespace telescope::integral_basis {

class HermiteStep {
 public:
  /// M is `unit * matrix`. The place is monic.
  HermiteStep(const Univariate& place, int order, const UnivariateMatrix& matrix,
              const Univariate& unit);

  /// A derivative has a pole that is higher by at least `order - defect`.
  int defect() const { return ring_.precision() - 1; }
  /// If not, the pole in the congruence and in that bound may be any integer.
  bool depends_on_pole() const { return ring_.precision() == order_; }

  /// The row b for a row a modulo q. Throws std::logic_error if the basis is not integral.
  UnivariateVector solve(int pole, UnivariateVector target);

 private:
  /// One row of an elimination in which each pivot has the least valuation of all that is left.
  struct Pivot {
    int row;
    int column;
    /// The reduced row over the pivot's power of q, and the inverse of its pivot: both modulo q.
    UnivariateVector entries;
    Univariate inverse;
    /// q^defect over the pivot's power of q.
    Univariate lift;
    /// The multiples of the reduced row that were taken from the later rows.
    UnivariateVector multipliers;
  };
  using Elimination = std::vector<Pivot>;

  /// None if an elementary divisor vanishes in the ring.
  std::optional<Elimination> eliminate(UnivariateMatrix rows) const;
  const Elimination& elimination(int pole);

  int order_;
  ResidueField field_;
  LocalRing ring_;
  UnivariateMatrix matrix_;
  std::map<int, Elimination> eliminations_;
};

}  // namespace telescope::integral_basis
