// The Hermite step for algebraic functions, which Trager's and Bronstein's reductions share.
//
// To lower the pole of `N w / (D U q^m)` it subtracts the derivative of `B w / q^m`, where
// `U B (M - m D q' / q) = N` modulo q. That system is regular unless m is an exponent, so always
// for an integral basis.
#pragma once

#include "core/reduction/algebraic/basis.hpp"

namespace telescope {

template <class Ring>
class PoleReduction {
 public:
  using Basis = AlgebraicBasis<Ring>;
  using Value = typename Ring::Value;
  using Vector = typename Basis::Vector;
  using Row = typename Basis::Row;

  /// A step whose system has no solution.
  struct Failure {
    int place;
    int order;       ///< m.
    Vector leading;  ///< N modulo the place.
  };

  /// The basis outlives this. It may change between the calls, but keeps its denominator.
  explicit PoleReduction(Basis& basis) : basis_(basis) {}

  /// Makes the pole of the row simple at one place, where that of the connection is. It adds to
  /// `primitive`, unless that is null, what it takes from the row. A failure leaves both as they
  /// were before the step that failed.
  std::optional<Failure> reduce(int place, Row& row, Row* primitive);

 private:
  /// Gives B, from `N / (U D q' / q)`.
  std::optional<Vector> solve(int place, int order, const Vector& leading);
  /// One step, with `others` for the poles of U. It gives B.
  std::optional<Vector> step(int place, const std::vector<int>& others, Row& row);

  Basis& basis_;
  /// The inverses of `U D q' / q`, by the place and the poles of U.
  std::map<std::pair<int, std::vector<int>>, Value> inverses_;
};

}  // namespace telescope
