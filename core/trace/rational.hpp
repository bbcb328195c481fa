// The field K(x), for reductions that change the basis of a module.
#pragma once

#include "core/trace/echelon.hpp"
#include "core/trace/point.hpp"
#include "core/trace/univariate.hpp"

namespace telescope {

/// In lowest terms with a monic denominator. The default is zero, whose denominator is unset.
/// Each operation takes a gcd, so inner loops do better with numerators over one denominator.
class Rational {
 public:
  Rational() = default;
  Rational(Univariate polynomial);
  Rational(const Univariate& numerator, const Univariate& denominator);
  /// A fraction in x and the point's variables.
  static Rational at(Point& point, const Fraction& fraction);

  bool is_zero() const { return numerator_.is_zero(); }
  const Univariate& numerator() const { return numerator_; }
  const Univariate& denominator() const { return denominator_; }

  Rational inverse() const;
  Rational derivative() const;
  void subtract_product(const Rational& a, const Rational& b) { *this = *this - a * b; }

  friend bool operator==(const Rational&, const Rational&) = default;
  friend Rational operator-(Rational a);
  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b) { return a * b.inverse(); }

 private:
  Univariate numerator_;
  Univariate denominator_;
};

using RationalVector = std::vector<Rational>;
using RationalMatrix = std::vector<RationalVector>;  ///< A list of rows.

/// K(x), for EchelonOver.
struct RationalField {
  using Value = Rational;
  static void normalize(Rational& /*a*/) {}
  static Rational multiply(const Rational& a, const Rational& b) { return a * b; }
  static Rational inverse(const Rational& a) { return a.inverse(); }
};

}  // namespace telescope
