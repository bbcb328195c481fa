#include "core/telescoping/pointwise_derivatives.hpp"

namespace telescope {

PointwiseDerivatives::PointwiseDerivatives(const Module& module, Point& point)
    : trace_(point.trace()),
      matrix_(fractions_of(module.action[1], point)),
      integrand_(fractions_of(std::span(&module.integrand, 1), point)) {}

PointwiseDerivatives::Fractions PointwiseDerivatives::fractions_of(
    std::span<const FractionVector> rows, Point& point) {
  Fractions fractions;
  std::vector<TaylorSeries> denominators;
  std::map<Polynomial, std::size_t> numbers;
  for (const FractionVector& row : rows) {
    for (const Fraction& entry : row) {
      fractions.parts.emplace_back(entry.numerator(), point);
      const auto [number, is_new] = numbers.try_emplace(entry.denominator(), numbers.size());
      if (is_new) denominators.emplace_back(entry.denominator(), point);
      fractions.denominator_of.push_back(number->second);
    }
  }
  fractions.parts.append_range(denominators);
  return fractions;
}

void PointwiseDerivatives::extend(Fractions& fractions, const Scalar& x, Quotients& quotients) {
  const std::size_t term = quotients.series.size();
  if (term == fractions.terms.size()) {
    UnivariateVector& next = fractions.terms.emplace_back();
    for (TaylorSeries& part : fractions.parts)
      next.emplace_back(part.term({static_cast<int>(term)}));
  }
  const std::size_t count = fractions.denominator_of.size();
  ScalarVector& below = quotients.denominators.emplace_back();
  for (const Univariate& part : std::span(fractions.terms[term]).subspan(count))
    below.push_back(term == 0 ? part.at(x).inverse() : part.at(x));
  ScalarVector& next = quotients.series.emplace_back();
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t denominator = fractions.denominator_of[i];
    Scalar rest = fractions.terms[term][i].at(x);
    for (std::size_t k = 1; k <= term; ++k)
      rest.subtract_product(quotients.denominators[k][denominator], quotients.series[term - k][i]);
    next.push_back(rest * quotients.denominators.front()[denominator]);
  }
}

void PointwiseDerivatives::extend(Value& value) {
  const std::size_t order = value.integrand.series.size();
  extend(integrand_, value.x, value.integrand);
  if (order == 0) return;
  extend(matrix_, value.x, value.matrix);
  value.derivatives.emplace_back();
  // Term m of v' + v A takes the terms of v up to m + 1.
  const RowSeries* before = &value.integrand.series;
  for (RowSeries& series : value.derivatives) {
    const std::size_t term = series.size();
    const std::size_t rank = before->front().size();
    ScalarVector& sum = series.emplace_back(rank);
    add_multiple(sum, trace_.integer(term + 1), (*before)[term + 1]);
    for (std::size_t k = 0; k <= term; ++k)
      for (std::size_t i = 0; i < rank; ++i)
        add_multiple(sum, (*before)[term - k][i],
                     std::span(value.matrix.series[k]).subspan(i * rank, rank));
    before = &series;
  }
}

const ScalarVector& PointwiseDerivatives::at(std::size_t value, std::size_t order) {
  Value& here = values_[value];
  while (here.integrand.series.size() <= order) extend(here);
  return (order == 0 ? here.integrand.series : here.derivatives[order - 1]).front();
}

}  // namespace telescope
