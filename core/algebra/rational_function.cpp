#include "core/algebra/rational_function.hpp"

namespace telescope {

RationalFunction::RationalFunction(Univariate polynomial) : numerator_(std::move(polynomial)) {
  if (!is_zero()) denominator_ = power(numerator_, 0);
}

RationalFunction::RationalFunction(const Univariate& numerator, const Univariate& denominator) {
  if (numerator.is_zero()) return;
  const Univariate common = denominator.leading() * gcd(numerator, denominator);
  numerator_ = divide(numerator, common).quotient;
  denominator_ = divide(denominator, common).quotient;
}

RationalFunction RationalFunction::at(Point& point, const Fraction& fraction) {
  // Coprime over Q, so coprime over K.
  RationalFunction result(Univariate(point.coefficients(fraction.numerator())));
  if (result.is_zero()) return result;
  const Univariate denominator(point.coefficients(fraction.denominator()));
  const Scalar scale = denominator.leading().inverse();
  result.numerator_ = scale * result.numerator_;
  result.denominator_ = scale * denominator;
  return result;
}

RationalFunction RationalFunction::inverse() const {
  const Scalar scale = numerator_.leading().inverse();
  RationalFunction result;
  result.numerator_ = scale * denominator_;
  result.denominator_ = scale * numerator_;
  return result;
}

RationalFunction RationalFunction::derivative() const {
  if (denominator_.degree() < 1) return numerator_.derivative();
  const Univariate derived = denominator_.derivative();
  const Univariate repeated = gcd(denominator_, derived);
  const Univariate radical = divide(denominator_, repeated).quotient;
  RationalFunction result;
  result.numerator_ =
      numerator_.derivative() * radical - numerator_ * divide(derived, repeated).quotient;
  result.denominator_ = denominator_ * radical;
  return result;
}

RationalFunction operator-(RationalFunction a) {
  a.numerator_ = -a.numerator_;
  return a;
}

RationalFunction operator+(const RationalFunction& a, const RationalFunction& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
  const Univariate shared = gcd(a.denominator_, b.denominator_);
  const Univariate a_only = divide(a.denominator_, shared).quotient;
  const Univariate b_only = divide(b.denominator_, shared).quotient;
  // Only a factor that the denominators share can cancel.
  RationalFunction sum(a.numerator_ * b_only + b.numerator_ * a_only, shared);
  sum.denominator_ = sum.denominator_ * a_only * b_only;
  return sum;
}

RationalFunction operator*(const RationalFunction& a, const RationalFunction& b) {
  if (a.is_zero() || b.is_zero()) return {};
  RationalFunction product(a.numerator_, b.denominator_);
  const RationalFunction other(b.numerator_, a.denominator_);
  product.numerator_ = product.numerator_ * other.numerator_;
  product.denominator_ = product.denominator_ * other.denominator_;
  return product;
}

}  // namespace telescope
