#include "core/reduction/integral_basis/laurent.hpp"

#include <algorithm>

namespace telescope::integral_basis {

Laurent::Laurent(int low, UnivariateVector terms, int end)
    : low_(low), terms_(std::move(terms)), end_(end) {
  trim();
}

void Laurent::trim() {
  if (end_ != kExact && low_ + std::ssize(terms_) > end_) terms_.resize(std::max(end_ - low_, 0));
  while (!terms_.empty() && terms_.back().is_zero()) terms_.pop_back();
  const auto first = std::ranges::find_if_not(terms_, &Univariate::is_zero);
  low_ += first - terms_.begin();
  terms_.erase(terms_.begin(), first);
}

Univariate Laurent::operator[](int power) const {
  if (power >= end_) throw SeriesTooShort();
  return power >= low_ && power - low_ < std::ssize(terms_) ? terms_[power - low_] : Univariate();
}

void Laurent::add_multiple(const ResidueField& field, const Univariate& factor, int shift,
                           const Laurent& other) {
  if (factor.is_zero()) return;
  if (other.end_ != kExact) end_ = std::min(end_, other.end_ + shift);
  const int start = other.low_ + shift;
  const int stop = std::min<int>(start + other.terms_.size(), end_);
  if (start < stop) {
    if (terms_.empty()) low_ = start;
    if (start < low_) terms_.insert(terms_.begin(), low_ - start, Univariate());
    low_ = std::min(low_, start);
    terms_.resize(std::max<int>(terms_.size(), stop - low_));
    for (int power = start; power < stop; ++power) {
      Univariate& term = terms_[power - low_];
      term.add_product(factor, other.terms_[power - start]);
      field.normalize(term);
    }
  }
  trim();
}

UnivariateVector taylor_series(const ResidueField& field, Univariate polynomial, int count) {
  Trace& trace = field.modulus().leading().trace();
  UnivariateVector terms;
  for (int k = 0; k < count && !polynomial.is_zero(); ++k) {
    terms.push_back(field.normalized(polynomial));
    polynomial = trace.reciprocal(k + 1) * polynomial.derivative();
  }
  return terms;
}

UnivariateVector SeriesDivisor::divide(UnivariateVector series, int count) const {
  series.resize(count);
  for (int k = 0; k < count; ++k) {
    for (int j = 1; j <= k && j < std::ssize(terms_); ++j)
      series[k].subtract_product(terms_[j], series[k - j]);
    series[k] = field_.multiply(field_.normalized(std::move(series[k])), inverse_);
  }
  return series;
}

Univariate from_taylor_series(const ResidueField& field, const SeriesDivisor& unit,
                              UnivariateVector series) {
  // The digits in base q, lowest first.
  UnivariateVector digits;
  while (!std::ranges::all_of(series, &Univariate::is_zero)) {
    const int count = series.size();
    const UnivariateVector digit = taylor_series(field, digits.emplace_back(series.front()), count);
    for (std::size_t k = 1; k < digit.size(); ++k) series[k] -= digit[k];
    series.erase(series.begin());
    if (field.degree() > 1) series = unit.divide(std::move(series), count - 1);
  }
  Univariate polynomial;
  for (std::size_t k = digits.size(); k-- > 0;)
    polynomial = polynomial * field.modulus() + digits[k];
  return polynomial;
}

}  // namespace telescope::integral_basis
