// Bronstein's lazy Hermite reduction, over any differential ring k[t] like TracedRing.
//
// It needs neither an integral basis nor a primitive element. It starts from a suitable basis, and
// enlarges the module that this spans only when a Hermite step has no solution.
#pragma once

#include "core/reduction/algebraic/pole_reduction.hpp"

namespace telescope {

template <class Ring>
class LazyHermite {
 public:
  using Basis = AlgebraicBasis<Ring>;
  using Row = typename Basis::Row;

  /// Makes the basis suitable at the normal places: those that do not divide their derivative.
  explicit LazyHermite(Basis basis);
  LazyHermite(const LazyHermite&) = delete;
  LazyHermite& operator=(const LazyHermite&) = delete;

  /// A caller may change it, if its span stays.
  Basis& basis() { return basis_; }
  /// How often the module has grown.
  int enlargements() const { return enlargements_; }

  /// The remainder of a row in the basis, with simple poles at the normal places. The row is that
  /// plus the derivative of what is added to `primitive`, unless that is null. Both come in the
  /// basis as it is afterwards.
  Row reduce(Row row, Row* primitive = nullptr);

 private:
  void enlarge(const typename PoleReduction<Ring>::Failure& failure);

  Basis basis_;
  std::vector<int> normal_places_;
  PoleReduction<Ring> poles_;
  int enlargements_ = 0;
};

}  // namespace telescope
