// Differential operators as polynomials in theta = phi d/dx - c, and their adjoints.
//
// phi is the denominator of a system. Theta maps polynomial rows to polynomial rows, and neither
// it nor its adjoint raises a pole at a root of phi, so long computations keep one denominator.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope::hermite {

/// An element of K(x) whose poles are places: a row with one entry.
using Function = Element;
/// The row b stands for the sum of `b[i] * theta^i`. Rows may differ in length.
using ThetaOperator = Element;

/// `polynomial * x^shift`.
struct ShiftedPolynomial {
  Univariate polynomial;
  int shift = 0;
};

class Theta {
 public:
  /// Here the system has order 0 at a place where it has no pole. `twist` is c.
  Theta(System system, Univariate twist);
  /// With the first diagonal entry as c. In a product of functions that entry comes from the
  /// factors of rank 1, which then stay out of the derivatives of a row, and leave them sparse.
  static Theta twisted(System system);

  const System& system() const { return system_; }
  Trace& trace() const { return system_.trace(); }

  /// Theta on a polynomial row of the module.
  UnivariateVector apply(const UnivariateVector& row) const;
  /// The product `theta * op`. The poles of `op` are roots of phi.
  ThetaOperator times(const ThetaOperator& op) const;

  /// The adjoint of an operator with polynomial coefficients, applied to `numerator` over the
  /// places to the powers `poles`.
  Function adjoint_at(const UnivariateVector& op, const Univariate& numerator,
                      const std::vector<int>& poles) const;
  Function adjoint_at_one(const ThetaOperator& op) const;
  ShiftedPolynomial adjoint_at_power(const UnivariateVector& op, int exponent) const;
  /// The coefficients of the powers of d/dx in the adjoint, detached.
  UnivariateVector expanded_adjoint(const UnivariateVector& op) const;

  /// Lagrange's identity: the g with `op(row) = adjoint_at_one(op) * row + dg/dx`.
  Element concomitant(const ThetaOperator& op, const UnivariateVector& row) const;

 private:
  /// A factor F of the adjoint's argument. Each derivative divides it by `growth`, and
  /// `logarithmic` is the polynomial `growth * phi * F' / F`.
  struct Factor {
    Univariate growth;
    Univariate logarithmic;
  };

  Factor denominator_factor(const std::vector<int>& poles) const;
  std::vector<int> poles_after(std::vector<int> poles, int derivatives) const;
  /// The adjoint at `numerator * F` by Horner's rule, without the factor `F / growth^order`. The
  /// partial results go to `steps`, if that is not null.
  Univariate horner(const UnivariateVector& op, Univariate numerator, const Factor& factor,
                    UnivariateVector* steps = nullptr) const;

  System system_;
  Univariate twist_;
  Univariate adjoint_twist_;                  ///< phi' + c.
  UnivariateVector logarithmic_derivatives_;  ///< `phi q' / q` for the places q that divide phi.
};

}  // namespace telescope::hermite
