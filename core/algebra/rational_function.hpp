// The field K(x), for reductions that change the basis of a module.
#pragma once

#include "core/algebra/echelon.hpp"
#include "core/algebra/univariate.hpp"
#include "core/trace/point.hpp"

namespace telescope {

/// In lowest terms with a monic denominator. The default is zero, whose denominator is unset.
/// Each operation takes a gcd, so inner loops do better with numerators over one denominator.
class RationalFunction {
 public:
  RationalFunction() = default;
  RationalFunction(Univariate polynomial);
  RationalFunction(const Univariate& numerator, const Univariate& denominator);
  /// A fraction in x and the point's variables.
  static RationalFunction at(Point& point, const Fraction& fraction);

  bool is_zero() const { return numerator_.is_zero(); }
  const Univariate& numerator() const { return numerator_; }
  const Univariate& denominator() const { return denominator_; }

  RationalFunction inverse() const;
  RationalFunction derivative() const;
  void subtract_product(const RationalFunction& a, const RationalFunction& b) {
    *this = *this - a * b;
  }

  friend bool operator==(const RationalFunction&, const RationalFunction&) = default;
  friend RationalFunction operator-(RationalFunction a);
  friend RationalFunction operator+(const RationalFunction& a, const RationalFunction& b);
  friend RationalFunction operator-(const RationalFunction& a, const RationalFunction& b) {
    return a + -b;
  }
  friend RationalFunction operator*(const RationalFunction& a, const RationalFunction& b);
  friend RationalFunction operator/(const RationalFunction& a, const RationalFunction& b) {
    return a * b.inverse();
  }

 private:
  Univariate numerator_;
  Univariate denominator_;
};

using RationalFunctionVector = std::vector<RationalFunction>;
using RationalFunctionMatrix = std::vector<RationalFunctionVector>;  ///< A list of rows.

/// K(x), for EchelonOver.
struct RationalFunctionField {
  using Value = RationalFunction;
  static void normalize(RationalFunction& /*a*/) {}
  static RationalFunction multiply(const RationalFunction& a, const RationalFunction& b) {
    return a * b;
  }
  static RationalFunction inverse(const RationalFunction& a) { return a.inverse(); }
};

}  // namespace telescope
