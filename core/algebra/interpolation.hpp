// A row of polynomials over K from its values, by Newton's scheme.
#pragma once

#include "core/algebra/univariate.hpp"

namespace telescope {

class RowInterpolation {
 public:
  explicit RowInterpolation(Trace& trace) : nodes_(trace.one()) {}

  /// Makes the row take these values at a new x. True if it already did: for a random x it is then
  /// the row that the values come from.
  bool add(const Scalar& x, const ScalarVector& values);
  /// Of the least degree.
  const UnivariateVector& row() const { return row_; }

 private:
  Univariate nodes_;  ///< It vanishes at each x so far.
  UnivariateVector row_;
};

}  // namespace telescope
