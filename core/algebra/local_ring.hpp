// The ring K[x] / q^precision, for a monic q that is irreducible over K.
#pragma once

#include "core/algebra/residue_field.hpp"

namespace telescope {

class LocalRing : public QuotientRing<Univariate> {
 public:
  LocalRing(const Univariate& place, int precision)
      : QuotientRing(power(place, precision)), place_(place), precision_(precision) {}

  const Univariate& place() const { return place_; }
  int precision() const { return precision_; }
  /// How often q divides the element, if less often than `limit`; else `limit`.
  int valuation(const Univariate& a, int limit) const;
  /// Of an element that q does not divide.
  Univariate inverse(const Univariate& unit) const;

 private:
  Univariate place_;
  int precision_;
};

}  // namespace telescope
