// The local study of an operator M with polynomial coefficients (Bostan et al., 3.1 and 3.4).
#pragma once

#include "core/algebra/univariate.hpp"

namespace telescope::hermite {

/// At a factor P, `M(P^s) = ind(s) P^(s + shift) + ...`; at infinity the same holds with x for P.
struct Indicial {
  int shift = 0;
  /// The integer roots of ind, in increasing order.
  std::vector<std::int64_t> roots;
};

/// `op` has the coefficients of the powers of d/dx, the last of them not zero. At an integer, ind
/// is zero or invertible modulo the factor, which is a place or has been split until that holds.
Indicial indicial_at(const UnivariateVector& op, const Univariate& factor);
Indicial indicial_at_infinity(const UnivariateVector& op);

}  // namespace telescope::hermite
