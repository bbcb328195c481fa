#include "core/reduction/algebraic/degree_reduction.hpp"

#include <climits>

namespace telescope {

void DegreeReduction::Band::add(const Scalar& factor, const Band& other) {
  if (other.low < low)
    entries.insert(entries.begin(), std::exchange(low, other.low) - other.low, {});
  if (other.top() > top()) entries.resize(other.top() + 1 - low);
  add_multiple(std::span(entries).subspan(other.low - low), factor, other.entries);
}

DegreeReduction::DegreeReduction(TracedBasis& basis, TracedBasis& local)
    : basis_(basis),
      tau_(normalize_at_infinity(basis, local)),
      lowest_(std::ranges::min(tau_)),
      denominator_(basis.denominator()),
      matrix_(basis.connection().numerators),
      next_shifted_(lowest_) {
  // Above this shifted degree, all monomials are pivots of images (Proposition 12).
  int last = std::ranges::max(tau_);
  for (const int exponent : integer_exponents(local.exponents(0))) last = std::max(last, exponent);
  extend(last);
  for (int i = 0; i < rank(); ++i)
    for (int degree = 0; degree + tau_[i] < last + denominator_.degree(); ++degree)
      if (!pivots_.contains(monomial(degree, i))) complement_.push_back(monomial(degree, i));
  std::ranges::sort(complement_);
}

DegreeReduction::Band DegreeReduction::band(const UnivariateVector& row, int shift) const {
  int low = INT_MAX;
  int top = -1;
  for (int i = 0; i < rank(); ++i) {
    if (row[i].is_zero()) continue;
    low = std::min(low, monomial(shift, i));
    top = std::max(top, monomial(shift + row[i].degree(), i));
  }
  if (top < 0) return {};
  Band result{low, ScalarVector(top + 1 - low)};
  for (int i = 0; i < rank(); ++i)
    for (int k = 0; k <= row[i].degree(); ++k)
      result.entries[monomial(shift + k, i) - low] = row[i][k];
  return result;
}

void DegreeReduction::insert_image(int degree, int i) {
  Trace& trace = denominator_.leading().trace();
  Pivot added{band(matrix_[i], degree), {monomial(degree, i), {trace.one()}}, {}};
  if (degree > 0) {
    UnivariateVector row(rank());
    row[i] = denominator_;
    const Band from_power = band(row, degree - 1);
    if (added.image.entries.empty()) added.image.low = from_power.low;
    added.image.add(trace.integer(degree), from_power);
  }
  for (ScalarVector& entries = added.image.entries; !entries.empty(); entries.pop_back()) {
    if (entries.back().is_zero()) continue;
    const int leading = added.image.top();
    const auto known = pivots_.find(leading);
    if (known == pivots_.end()) {
      added.inverse = entries.back().inverse();
      pivots_.emplace(leading, std::move(added));
      return;
    }
    const Scalar factor = -entries.back() * known->second.inverse;
    added.image.add(factor, known->second.image);
    added.preimage.add(factor, known->second.preimage);
  }
}

void DegreeReduction::extend(int last) {
  for (; next_shifted_ <= last; ++next_shifted_)
    for (int i = 0; i < rank(); ++i)
      if (next_shifted_ >= tau_[i]) insert_image(next_shifted_ - tau_[i], i);
}

ScalarVector DegreeReduction::reduce(const UnivariateVector& numerators, Element* primitive) {
  Band rest = band(numerators, 0);
  rest.entries.insert(rest.entries.begin(), std::exchange(rest.low, 0), {});
  extend(lowest_ + rest.top() / rank() - denominator_.degree() + 1);
  Band taken;
  for (auto pivot = std::reverse_iterator(pivots_.upper_bound(rest.top())); pivot != pivots_.rend();
       ++pivot) {
    const Scalar factor = rest.entries[pivot->first] * pivot->second.inverse;
    rest.add(-factor, pivot->second.image);
    if (primitive != nullptr) taken.add(factor, pivot->second.preimage);
  }
  if (primitive != nullptr) {
    std::vector<ScalarVector> coefficients(rank());
    for (int k = 0; k <= taken.top(); ++k)
      if (k >= monomial(0, k % rank())) coefficients[k % rank()].push_back(taken.entries[k]);
    basis_.add(*primitive, {UnivariateVector(coefficients.begin(), coefficients.end()),
                            std::vector<int>(basis_.places())});
  }
  ScalarVector coordinates;
  for (const int k : complement_)
    if (k <= rest.top()) coordinates.push_back(rest.entries[k]);
  return coordinates;
}

}  // namespace telescope
