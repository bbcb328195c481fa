// The field L = K[a] / q(a), for a polynomial q that is irreducible over K.
#pragma once

#include "core/algebra/quotient_ring.hpp"
#include "core/algebra/univariate.hpp"

namespace telescope {

class ResidueField : public QuotientRing<Univariate> {
 public:
  using QuotientRing::QuotientRing;

  /// The traces down to K of 1, a, a^2, ...: the first `count` power sums of the roots of q.
  std::vector<Scalar> power_sums(int count) const;
};

}  // namespace telescope
