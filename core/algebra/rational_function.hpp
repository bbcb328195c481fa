// Elements of K(x) in lowest terms, for results. Reductions keep numerators over known places.
#pragma once

#include "core/algebra/echelon.hpp"
#include "core/algebra/univariate.hpp"
#include "core/trace/point.hpp"

namespace telescope {

/// In lowest terms with a monic denominator. The default is zero, whose denominator is unset.
class RationalFunction {
 public:
  RationalFunction() = default;
  RationalFunction(const Univariate& numerator, const Univariate& denominator) {
    if (numerator.is_zero()) return;
    const Univariate common = denominator.leading() * gcd(numerator, denominator);
    numerator_ = divide(numerator, common).quotient;
    denominator_ = divide(denominator, common).quotient;
  }

  bool is_zero() const { return numerator_.is_zero(); }
  const Univariate& numerator() const { return numerator_; }
  const Univariate& denominator() const { return denominator_; }

  friend bool operator==(const RationalFunction&, const RationalFunction&) = default;

 private:
  Univariate numerator_;
  Univariate denominator_;
};

using RationalFunctionVector = std::vector<RationalFunction>;
using RationalFunctionMatrix = std::vector<RationalFunctionVector>;  ///< A list of rows.

}  // namespace telescope
