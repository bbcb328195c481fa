// Orders of a function field, and Trager's algorithm (round 2) that makes one maximal at a place.
#pragma once

#include "core/reduction/algebraic/traced_basis.hpp"

namespace telescope {

/// The field K(x)(y) of a module, without denominators.
struct PlaneCurve {
  /// The minimal polynomial of y, lowest coefficient first.
  UnivariateVector equation;
  /// Over `denominator`, row i gives basis element i of the module in 1, y, y^2, ...
  UnivariateMatrix embedding;
  Univariate denominator;

  static PlaneCurve of(const System& system);
  /// The same in the variable 1/x.
  PlaneCurve at_infinity() const;
};

/// A ring of integral functions with a basis omega over K[x], seen at one place.
class LocalOrder {
 public:
  /// The order of the equation `a_n y^n + ... + a_0`, whose basis is 1 and the integral functions
  /// `a_n y^k + ... + a_(n-k+1) y`.
  LocalOrder(const PlaneCurve& curve, ResidueField place);

  /// Takes the ring of multipliers of the radical of the place. That is a larger order unless this
  /// one is maximal there, and then the result is false.
  bool enlarge();

  /// The basis of the module in terms of omega is this matrix, over the place to the power `pole()`
  /// and over a unit.
  const UnivariateMatrix& module() const { return module_; }
  int pole() const { return pole_; }

 private:
  using Subspace = TracedBasis::Subspace;

  int degree() const { return table_.size(); }
  /// The nilpotent elements modulo the place: the kernel of the trace form.
  Subspace radical() const;
  /// The elements that multiply the radical into the place times the radical. `in_radical` marks
  /// the basis elements that span it.
  Subspace multipliers(const std::vector<int>& in_radical) const;
  /// Each vector replaces the basis element at its pivot. Gives 1 for those, else 0.
  std::vector<int> adopt(const Subspace& subspace);
  /// The entry times the place to a power, which may be negative if that leaves a polynomial.
  Univariate scaled(Univariate entry, int exponent) const;

  ResidueField place_;
  /// Row j of matrix i is `omega_i * omega_j`.
  std::vector<UnivariateMatrix> table_;
  UnivariateMatrix module_;
  int pole_ = 0;
};

}  // namespace telescope
