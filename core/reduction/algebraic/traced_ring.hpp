// K[x] with d/dx, as a ring for the algorithms on bases of algebraic functions.
//
// Those algorithms are written once, for any differential ring k[t] with the members of this class.
#pragma once

#include "core/algebra/residue_field.hpp"
#include "core/trace/point.hpp"

namespace telescope {

/// Rational numbers, such as exponents, are Fractions in no variable.
class TracedRing {
 public:
  using Value = Univariate;
  using Residues = ResidueField;

  explicit TracedRing(Trace& trace) : trace_(&trace) {}

  Trace& trace() const { return *trace_; }
  static Univariate derive(const Univariate& a) { return a.derivative(); }
  /// A copy for a computation that only decides something.
  static Univariate detached(const Univariate& a) { return a.detached(); }
  Univariate number(const Fraction& value) const;
  /// The roots of a polynomial with constant coefficients, lowest first, that is known to have
  /// distinct rational roots only. Throws InputError if one has too many digits to be recognized.
  FractionVector rational_roots(const UnivariateVector& coefficients) const;

 private:
  Trace* trace_;
};

}  // namespace telescope
