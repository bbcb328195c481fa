#include "core/algebra/power_series.hpp"

#include <algorithm>

namespace telescope {

Univariate TaylorExpansion::next(const ResidueField& field) {
  if (rest_.is_zero()) return {};
  const Scalar one = field.modulus().leading();
  if (field.degree() == 1) {
    // Synthetic division needs no binomials.
    Univariate term = std::move(rest_);
    term.reduce(field.modulus(), one, &rest_);
    return term;
  }
  if (given_ > 0) rest_ = one.trace().reciprocal(given_) * rest_.derivative();
  ++given_;
  return field.normalized(rest_);
}

PowerSeries taylor_series(const ResidueField& field, const Univariate& polynomial, int count) {
  PowerSeries terms(std::clamp(polynomial.degree() + 1, 0, count));
  TaylorExpansion expansion(polynomial);
  for (Univariate& term : terms) term = expansion.next(field);
  return terms;
}

PowerSeries series_at_infinity(const Univariate& polynomial, int degree, int count) {
  PowerSeries terms;
  for (int k = 0; k < count && k <= degree; ++k) terms.emplace_back(polynomial[degree - k]);
  return terms;
}

PowerSeries multiply_series(const ResidueField& field, const PowerSeries& a, const PowerSeries& b,
                            int count) {
  PowerSeries product(std::clamp<int>(a.size() + b.size() - 1, 0, count));
  for (std::size_t i = 0; i < a.size(); ++i)
    if (!a[i].is_zero())
      for (std::size_t j = 0; j < b.size() && i + j < product.size(); ++j)
        product[i + j].add_product(a[i], b[j]);
  for (Univariate& coefficient : product) field.normalize(coefficient);
  return product;
}

PowerSeries power_of_series(const ResidueField& field, const PowerSeries& base, int exponent,
                            int count) {
  if (exponent == 1) return {base.begin(), base.begin() + std::min<int>(base.size(), count)};
  const PowerSeries half = power_of_series(field, base, exponent / 2, count);
  PowerSeries square = multiply_series(field, half, half, count);
  return exponent % 2 == 0 ? square : multiply_series(field, square, base, count);
}

PowerSeries SeriesDivisor::divide(PowerSeries series, int count) const {
  series.resize(count);
  std::vector<int> steps;  // The divisor's terms so far that are not zero, after the first.
  for (int k = 0; k < count; ++k) {
    if (k > 0 && k < std::ssize(terms_) && !terms_[k].is_zero()) steps.push_back(k);
    for (const int j : steps) series[k].subtract_product(terms_[j], series[k - j]);
    series[k] = field_.multiply(field_.normalized(std::move(series[k])), inverse_);
  }
  return series;
}

Univariate from_taylor_series(const ResidueField& field, const SeriesDivisor& unit,
                              PowerSeries series) {
  // The digits in base q, lowest first.
  UnivariateVector digits;
  while (!std::ranges::all_of(series, &Univariate::is_zero)) {
    const int count = series.size();
    const PowerSeries digit = taylor_series(field, digits.emplace_back(series.front()), count);
    for (std::size_t k = 1; k < digit.size(); ++k) series[k] -= digit[k];
    series.erase(series.begin());
    if (field.degree() > 1) series = unit.divide(std::move(series), count - 1);
  }
  Univariate polynomial;
  for (std::size_t k = digits.size(); k-- > 0;)
    polynomial = polynomial * field.modulus() + digits[k];
  return polynomial;
}

}  // namespace telescope
