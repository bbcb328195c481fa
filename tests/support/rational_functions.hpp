// The field K(x) by the school rules, against which the reductions' rows over places are tested.
#pragma once

#include "core/algebra/rational_function.hpp"

namespace telescope {

inline RationalFunction as_function(const Univariate& a) {
  return a.is_zero() ? RationalFunction() : RationalFunction(a, power(a, 0));
}

/// A fraction in x and the point's variables.
inline RationalFunction function_at(Point& point, const Fraction& fraction) {
  return {Univariate(point.coefficients(fraction.numerator())),
          Univariate(point.coefficients(fraction.denominator()))};
}

inline RationalFunction operator+(const RationalFunction& a, const RationalFunction& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  return {a.numerator() * b.denominator() + b.numerator() * a.denominator(),
          a.denominator() * b.denominator()};
}
inline RationalFunction operator-(const RationalFunction& a) {
  return {-a.numerator(), a.denominator()};
}
inline RationalFunction operator-(const RationalFunction& a, const RationalFunction& b) {
  return a + -b;
}
inline RationalFunction operator*(const RationalFunction& a, const RationalFunction& b) {
  return {a.numerator() * b.numerator(), a.denominator() * b.denominator()};
}
inline RationalFunction operator*(const RationalFunction& a, const Univariate& b) {
  return a * as_function(b);
}
inline RationalFunction operator/(const RationalFunction& a, const RationalFunction& b) {
  return {a.numerator() * b.denominator(), a.denominator() * b.numerator()};
}
inline RationalFunction derivative_of(const RationalFunction& a) {
  const Univariate& below = a.denominator();
  return {a.numerator().derivative() * below - a.numerator() * below.derivative(), below * below};
}

/// K(x), for EchelonOver.
struct RationalFunctionField {
  struct Value : RationalFunction {
    Value(RationalFunction value = {}) : RationalFunction(std::move(value)) {}
    void subtract_product(const Value& a, const Value& b) { *this = *this - a * b; }
  };
  static void normalize(Value& /*a*/) {}
  static Value multiply(const Value& a, const Value& b) { return a * b; }
  static Value inverse(const Value& a) { return RationalFunction(a.denominator(), a.numerator()); }
};

}  // namespace telescope
