// Polynomial rows over the denominator D of a system, modulo the differences of polynomial rows.
// In a q-sum both are Laurent polynomials.
#pragma once

#include <map>
#include <optional>

#include "core/reduction/difference/degree_bound.hpp"

namespace telescope {

/// The numerators over a power of one monic place.
struct PolarPart {
  UnivariateVector numerators;
  int order = 0;
};

/// The terms of a row are ordered by their distance from degree 0, and the differences are kept in
/// echelon form by their last terms. They are made as far as a row needs them. Those made later end
/// in later terms, so a normal form never changes.
class PolynomialQuotient {
 public:
  /// The matrix N is that over the monic denominator. All outlive this.
  PolynomialQuotient(const System& system, const UnivariateMatrix& matrix,
                     const Univariate& denominator);

  /// The terms that stay of a row, which is a polar part at the origin. What has been taken from it
  /// is the difference of `primitive`, unless that is null.
  ScalarVector normal_form(const PolarPart& row, PolarPart* primitive);

  /// A basis of the rows whose difference is zero.
  std::vector<PolarPart> constants();

 private:
  struct Difference {
    ScalarVector terms;
    ScalarVector primitive;
    Scalar inverse;  ///< Of the last term, which `terms` lacks.
  };

  /// Of a row times the variable to the power `shift`.
  ScalarVector terms_of(const UnivariateVector& row, int shift) const;
  PolarPart row_of(const ScalarVector& terms) const;
  /// Makes all differences without a term past this degree, in either direction.
  void reach(int degree);
  /// Those of the unit rows times this power, given the shift of that power times N.
  void add_differences(int exponent, const UnivariateMatrix& moved);
  /// Cancels the last term, and adds what that takes to `primitive`.
  static void cancel_last(ScalarVector& terms, std::size_t last, const Difference& by,
                          ScalarVector* primitive);

  Step step_;
  const UnivariateMatrix& matrix_;
  const Univariate& denominator_;
  DegreeBound at_infinity_;
  std::optional<DegreeBound> at_origin_;
  int lowest_ = 0;  ///< The exponents from here to before `end_` are done.
  int end_ = 0;
  UnivariateMatrix moved_;  ///< `(k+1)^end_ N`, or `q^end_ N`.
  std::map<std::size_t, Difference> by_last_term_;
  std::vector<ScalarVector> constants_;
};

}  // namespace telescope
