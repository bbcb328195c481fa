// The field L = K[a] / q(a), for a polynomial q that is irreducible over K.
#pragma once

#include "core/algebra/univariate.hpp"

namespace telescope {

/// Its elements are polynomials of lower degree than q. Sums of products may be left unreduced
/// until `normalize` is called.
class ResidueField {
 public:
  using Value = Univariate;

  explicit ResidueField(const Univariate& modulus)
      : modulus_(modulus.monic()), one_(modulus_.leading()) {}

  int degree() const { return modulus_.degree(); }
  /// Monic.
  const Univariate& modulus() const { return modulus_; }

  void normalize(Univariate& a) const { a.reduce(modulus_, one_); }
  Univariate normalized(Univariate a) const {
    normalize(a);
    return a;
  }
  Univariate multiply(const Univariate& a, const Univariate& b) const { return normalized(a * b); }
  Univariate inverse(const Univariate& a) const { return inverse_modulo(a, modulus_).value(); }

  /// The traces down to K of 1, a, a^2, ...: the first `count` power sums of the roots of q.
  std::vector<Scalar> power_sums(int count) const;

 private:
  Univariate modulus_;
  Scalar one_;
};

}  // namespace telescope
