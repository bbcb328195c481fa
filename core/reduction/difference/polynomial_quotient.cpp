#include "core/reduction/difference/polynomial_quotient.hpp"

namespace telescope {
namespace {

void drop_last_zeros(ScalarVector& terms) {
  while (!terms.empty() && terms.back().is_zero()) terms.pop_back();
}

UnivariateMatrix times_polynomial(UnivariateMatrix matrix, const Univariate& factor) {
  for (UnivariateVector& row : matrix)
    for (Univariate& entry : row) entry = entry * factor;
  return matrix;
}

}  // namespace

PolynomialQuotient::PolynomialQuotient(const System& system, const UnivariateMatrix& matrix,
                                       const Univariate& denominator)
    : step_(system),
      matrix_(matrix),
      denominator_(denominator),
      at_infinity_(system, 1),
      moved_(matrix) {
  if (step_.multiplies()) at_origin_.emplace(system, -1);
}

ScalarVector PolynomialQuotient::terms_of(const UnivariateVector& row, int shift) const {
  ScalarVector terms;
  for (std::size_t i = 0; i < row.size(); ++i) {
    for (int j = 0; j <= row[i].degree(); ++j) {
      if (row[i][j].is_zero()) continue;
      const int degree = j + shift;
      const int turn = !at_origin_ ? degree : degree >= 0 ? 2 * degree : -2 * degree - 1;
      const std::size_t position = turn * matrix_.size() + i;
      if (position >= terms.size()) terms.resize(position + 1);
      terms[position] = row[i][j];
    }
  }
  return terms;
}

PolarPart PolynomialQuotient::row_of(const ScalarVector& terms) const {
  const std::size_t rank = matrix_.size();
  const int turns = terms.empty() ? 0 : (terms.size() - 1) / rank + 1;
  PolarPart row{{}, at_origin_ ? turns / 2 : 0};
  std::vector entries(rank, ScalarVector(turns));
  for (std::size_t position = 0; position < terms.size(); ++position) {
    const int turn = position / rank;
    const int degree = !at_origin_ ? turn : turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
    entries[position % rank][degree + row.order] = terms[position];
  }
  for (ScalarVector& entry : entries) row.numerators.emplace_back(std::move(entry));
  return row;
}

void PolynomialQuotient::cancel_last(ScalarVector& terms, std::size_t last, const Difference& by,
                                     ScalarVector* primitive) {
  const Scalar weight = std::exchange(terms[last], {}) * by.inverse;
  add_multiple(terms, weight, by.terms, true);
  if (primitive == nullptr) return;
  primitive->resize(std::max(primitive->size(), by.primitive.size()));
  add_multiple(*primitive, weight, by.primitive, true);
}

void PolynomialQuotient::add_differences(int exponent, const UnivariateMatrix& moved) {
  const Scalar one = step_.trace().one();
  // In a q-sum the power of the variable is a factor of both sides, and stays outside.
  const int outside = step_.multiplies() ? exponent : 0;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    UnivariateVector image = moved[i];
    image[i].subtract_product(Univariate(one, exponent - outside), denominator_);
    UnivariateVector unit(moved.size());
    unit[i] = Univariate(one);
    Difference made{terms_of(image, outside), terms_of(unit, exponent), {}};
    for (drop_last_zeros(made.terms); !made.terms.empty(); drop_last_zeros(made.terms)) {
      const auto known = by_last_term_.find(made.terms.size() - 1);
      if (known == by_last_term_.end()) break;
      cancel_last(made.terms, known->first, known->second, &made.primitive);
    }
    if (made.terms.empty()) {
      constants_.push_back(std::move(made.primitive));
      continue;
    }
    made.inverse = made.terms.back().inverse();
    made.terms.pop_back();
    const std::size_t last = made.terms.size();
    by_last_term_.emplace(last, std::move(made));
  }
}

void PolynomialQuotient::reach(int degree) {
  const Univariate variable(step_.trace().one(), 1);
  const Univariate factor = step_.multiplies() ? Univariate(step_.base_power(1)) : step_(variable);
  for (; end_ <= at_infinity_.of_preimage(degree); ++end_) {
    add_differences(end_, moved_);
    moved_ = times_polynomial(std::move(moved_), factor);
  }
  while (at_origin_ && -lowest_ < at_origin_->of_preimage(degree)) {
    --lowest_;
    add_differences(lowest_, times_polynomial(matrix_, Univariate(step_.base_power(lowest_))));
  }
}

ScalarVector PolynomialQuotient::normal_form(const PolarPart& row, PolarPart* primitive) {
  reach(std::max(largest_degree(row.numerators) - row.order, row.order));
  ScalarVector terms = terms_of(row.numerators, -row.order);
  ScalarVector taken;
  for (std::size_t last = terms.size(); last-- > 0;) {
    if (terms[last].is_zero()) continue;
    if (const auto known = by_last_term_.find(last); known != by_last_term_.end())
      cancel_last(terms, last, known->second, primitive != nullptr ? &taken : nullptr);
  }
  for (Scalar& term : taken) term = -term;
  if (primitive != nullptr) *primitive = row_of(taken);
  return terms;
}

std::vector<PolarPart> PolynomialQuotient::constants() {
  reach(0);
  std::vector<PolarPart> rows;
  rows.reserve(constants_.size());
  for (const ScalarVector& terms : constants_) rows.push_back(row_of(terms));
  return rows;
}

}  // namespace telescope
