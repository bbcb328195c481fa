// Polynomials in one variable over a field, modulo one of them.
#pragma once

#include <vector>

#include "core/algebra/extended_euclid.hpp"

namespace telescope {

/// Its elements are polynomials of lower degree than the modulus. Sums of products may be left
/// unreduced until `normalize` is called.
template <class Element>
class QuotientRing {
 public:
  using Value = Element;

  explicit QuotientRing(const Value& modulus) : modulus_(modulus.monic()) {}

  int degree() const { return modulus_.degree(); }
  /// Monic.
  const Value& modulus() const { return modulus_; }
  Value one() const { return power(modulus_, 0); }

  void normalize(Value& a) const { a.reduce(modulus_); }
  Value normalized(Value a) const {
    normalize(a);
    return a;
  }
  Value multiply(const Value& a, const Value& b) const { return normalized(a * b); }
  /// Of a unit.
  Value inverse(const Value& a) const { return inverse_modulo(a, modulus_).value(); }
  /// Subtracts `factor * row` from `target`.
  void subtract_multiple(std::vector<Value>& target, const Value& factor,
                         const std::vector<Value>& row) const {
    for (std::size_t j = 0; j < row.size() && !factor.is_zero(); ++j) {
      target[j].subtract_product(factor, row[j]);
      normalize(target[j]);
    }
  }

 private:
  Value modulus_;
};

}  // namespace telescope
