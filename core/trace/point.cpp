#include "core/trace/point.hpp"

#include <algorithm>

namespace telescope {

Point Point::of_inputs(Trace& trace, int count) {
  std::vector<Scalar> inputs(count);
  for (Scalar& input : inputs) input = trace.input();
  return {trace, std::move(inputs)};
}

Point Point::detached(Trace& trace, int count) {
  Point point = of_inputs(trace, count);
  for (Scalar& coordinate : point.coordinates_) coordinate = coordinate.detached();
  return point;
}

const Scalar& Point::monomial(const Exponents& exponents) {
  if (const auto known = monomials_.find(exponents); known != monomials_.end())
    return known->second;
  const auto last =
      std::find_if(exponents.rbegin(), exponents.rend(), [](int e) { return e != 0; });
  if (last == exponents.rend()) return monomials_[exponents] = trace_->one();
  // Halving keeps the recursion shallow, even for a degree in the thousands.
  const std::size_t variable = exponents.rend() - last - 1;
  Exponents power(exponents.size());
  power[variable] = *last;
  if (power == exponents) {
    if (*last == 1) return monomials_[exponents] = coordinates_[variable];
    power[variable] /= 2;
  }
  Exponents rest = exponents;
  rest[variable] -= power[variable];
  const Scalar& first = monomial(rest);
  const Scalar product = first * monomial(power);
  return monomials_[exponents] = product;
}

void Point::add_term(Scalar& sum, const fmpz* coefficient, const Exponents& exponents) {
  const Scalar& power = monomial(exponents);
  sum.add_product(power, power.is_detached() ? trace_->detached_integer(coefficient)
                                             : trace_->integer(Integer::copy_of(coefficient)));
}

Scalar Point::value(const Polynomial& polynomial) {
  Scalar sum;
  for (std::size_t term = polynomial.terms(); term-- > 0;) {
    add_term(sum, polynomial.raw()->coeffs + term, polynomial.exponents(term));
  }
  return sum;
}

Scalar Point::value(const Fraction& fraction) {
  const auto [inverse, is_new] = inverses_.try_emplace(fraction.denominator());
  if (is_new) inverse->second = value(fraction.denominator()).inverse();
  return value(fraction.numerator()) * inverse->second;
}

std::vector<Scalar> Point::taylor_coefficients(const Polynomial& polynomial,
                                               const Exponents& orders) {
  std::vector<Scalar> sums(polynomial.degree(0) + 1);
  Integer binomial;
  for (std::size_t term = polynomial.terms(); term-- > 0;) {
    Exponents exponents = polynomial.exponents(term);
    Scalar& sum = sums[exponents.front()];
    exponents.erase(exponents.begin());
    Integer coefficient = polynomial.coefficient(term);
    for (std::size_t i = 0; i < orders.size(); ++i) {
      if (orders[i] == 0) continue;
      fmpz_bin_uiui(binomial.raw(), exponents[i], orders[i]);
      coefficient = coefficient * binomial;
      exponents[i] -= orders[i];
    }
    if (!coefficient.is_zero()) add_term(sum, coefficient.raw(), exponents);
  }
  return sums;
}

}  // namespace telescope
