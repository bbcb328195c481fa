#include "core/trace/point.hpp"

#include <algorithm>
#include <array>
#include <functional>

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

std::size_t Point::Hash::operator()(const Exponents& exponents) const {
  constexpr std::size_t kOddNumber = 0x9e3779b97f4a7c15;
  std::size_t hash = 0;
  for (const int exponent : exponents) hash = (hash + exponent) * kOddNumber;
  return hash;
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

const Scalar& Point::taylor_term(Table& known, const Exponents& exponents,
                                 const Exponents& orders) {
  if (const auto found = known.find(exponents); found != known.end()) return found->second;
  Exponents lowered = exponents;
  Integer factor = 1;
  Integer binomial;
  for (std::size_t i = 0; i < orders.size(); ++i) {
    fmpz_bin_uiui(binomial.raw(), exponents[i], orders[i]);
    factor = factor * binomial;
    lowered[i] -= orders[i];
  }
  return known[exponents] =
             factor.is_zero() ? Scalar() : monomial(lowered) * constant(factor.raw());
}

Scalar Point::constant(const fmpz* value) const {
  const bool is_detached =
      !coordinates_.empty() && std::ranges::all_of(coordinates_, &Scalar::is_detached);
  return is_detached ? trace_->detached_integer(value) : trace_->integer(Integer::copy_of(value));
}

Scalar Point::value(const Polynomial& polynomial) {
  Scalar sum;
  for (std::size_t term = polynomial.terms(); term-- > 0;)
    sum.add_product(monomial(polynomial.exponents(term)),
                    constant(polynomial.raw()->coeffs + term));
  return sum;
}

Scalar Point::value(const Fraction& fraction) {
  const auto [inverse, is_new] = inverses_.try_emplace(fraction.denominator());
  if (is_new) inverse->second = value(fraction.denominator()).inverse();
  return value(fraction.numerator()) * inverse->second;
}

std::vector<Scalar> Point::coefficients(const Polynomial& polynomial) {
  return TaylorSeries(polynomial, *this).term({});
}

std::vector<Scalar> TaylorSeries::term(const Exponents& orders) {
  const fmpz_mpoly_struct* const raw = polynomial_->raw();
  const bool is_value = std::ranges::all_of(orders, std::logical_not());
  while (!is_value && integers_.size() < polynomial_->terms())
    integers_.push_back(point_->constant(raw->coeffs + integers_.size()));
  Point::Table& known = point_->taylor_terms_[orders];
  std::vector<Scalar> sums(polynomial_->degree(0) + 1);
  std::array<ulong, Polynomial::kMostVariables> all;
  Exponents exponents(polynomial_->variables() - 1);
  for (std::size_t k = polynomial_->terms(); k-- > 0;) {
    fmpz_mpoly_get_term_exp_ui(all.data(), raw, k, polynomial_->context());
    std::copy_n(all.begin() + 1, exponents.size(), exponents.begin());
    const Scalar& power =
        is_value ? point_->monomial(exponents) : point_->taylor_term(known, exponents, orders);
    sums[all.front()].add_product(
        power, integers_.empty() ? point_->constant(raw->coeffs + k) : integers_[k]);
  }
  return sums;
}

}  // namespace telescope
