// The images of one element under the monomials in commuting operators.
#pragma once

#include <algorithm>
#include <functional>
#include <map>

#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// Each image is computed once, by one operator from a lower one.
template <class Value>
class MonomialImages {
 public:
  /// Applies the operator with the given number.
  using Apply = std::function<Value(int, const Value&)>;

  MonomialImages(Value element, Apply apply)
      : element_(std::move(element)), apply_(std::move(apply)) {}

  const Value& operator[](const Exponents& monomial) {
    const auto used = std::ranges::find_if(monomial, [](int exponent) { return exponent > 0; });
    if (used == monomial.end()) return element_;
    if (const auto known = images_.find(monomial); known != images_.end()) return known->second;
    const int k = used - monomial.begin();
    Exponents lower = monomial;
    --lower[k];
    return images_.emplace(monomial, apply_(k, (*this)[lower])).first->second;
  }

 private:
  Value element_;
  Apply apply_;
  std::map<Exponents, Value> images_;
};

}  // namespace telescope
