#include "core/algebra/laurent_series.hpp"

#include <algorithm>

namespace telescope {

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

}  // namespace telescope
