#include "core/reduction/hermite/theta.hpp"

#include <algorithm>

namespace telescope::hermite {

Theta::Theta(System system, Univariate twist)
    : system_(std::move(system)),
      twist_(std::move(twist)),
      adjoint_twist_(system_.denominator.derivative() + twist_),
      logarithmic_derivatives_(system_.places.size()) {
  for (std::size_t j = 0; j < logarithmic_derivatives_.size(); ++j) {
    const Univariate& place = system_.places[j];
    if (system_.orders[j] > 0)
      logarithmic_derivatives_[j] =
          place.derivative() * divide(system_.denominator, place).quotient;
  }
}

Theta Theta::twisted(System system) {
  Univariate twist = system.matrix[0][0];
  return {std::move(system), std::move(twist)};
}

UnivariateVector Theta::apply(const UnivariateVector& row) const {
  return twisted_derivative(system_, row, twist_);
}

ThetaOperator Theta::times(const ThetaOperator& op) const {
  const Univariate logarithmic = denominator_factor(op.poles).logarithmic;
  ThetaOperator product = op;
  product.numerators.emplace(product.numerators.begin());
  for (std::size_t i = 0; i < op.numerators.size(); ++i) {
    product.numerators[i].add_product(system_.denominator, op.numerators[i].derivative());
    product.numerators[i].add_product(logarithmic, op.numerators[i]);
  }
  return product;
}

Theta::Factor Theta::denominator_factor(const std::vector<int>& poles) const {
  Factor factor{Univariate(trace().one()), {}};
  for (std::size_t j = 0; j < poles.size(); ++j) {
    if (poles[j] == 0) continue;
    const Univariate weight = trace().integer(poles[j]) * factor.growth;
    if (system_.orders[j] > 0) {
      factor.logarithmic.subtract_product(weight, logarithmic_derivatives_[j]);
      continue;
    }
    const Univariate& place = system_.places[j];
    factor.logarithmic =
        factor.logarithmic * place - weight * place.derivative() * system_.denominator;
    factor.growth = factor.growth * place;
  }
  return factor;
}

std::vector<int> Theta::poles_after(std::vector<int> poles, int derivatives) const {
  for (std::size_t j = 0; j < poles.size(); ++j)
    if (poles[j] > 0 && system_.orders[j] == 0) poles[j] += derivatives;
  return poles;
}

Univariate Theta::horner(const UnivariateVector& op, Univariate numerator, const Factor& factor,
                         UnivariateVector* steps) const {
  // The adjoint of theta maps a to -(phi a)' - c a.
  const Univariate leading = factor.growth * system_.denominator;
  const Univariate drift = factor.growth.derivative() * system_.denominator;
  Univariate trailing = factor.growth * adjoint_twist_ + factor.logarithmic;
  Univariate sum = op.back() * numerator;
  for (std::size_t i = op.size() - 1; i-- > 0;) {
    if (steps != nullptr) steps->push_back(sum);
    numerator = numerator * factor.growth;
    Univariate next = op[i] * numerator;
    next.subtract_product(leading, sum.derivative());
    next.subtract_product(trailing, sum);
    trailing -= drift;
    sum = std::move(next);
  }
  return sum;
}

Function Theta::adjoint_at(const UnivariateVector& op, const Univariate& numerator,
                           const std::vector<int>& poles) const {
  if (op.empty()) return {UnivariateVector(1), {}};
  return {{horner(op, numerator, denominator_factor(poles))}, poles_after(poles, op.size() - 1)};
}

Function Theta::adjoint_at_one(const ThetaOperator& op) const {
  return adjoint_at(op.numerators, Univariate(trace().one()), op.poles);
}

ShiftedPolynomial Theta::adjoint_at_power(const UnivariateVector& op, int exponent) const {
  const Univariate one(trace().one());
  const int order = op.size() - 1;
  if (exponent <= order) return {horner(op, Univariate(trace().one(), exponent), {one, {}}), 0};
  const Univariate x(trace().one(), 1);
  const Univariate logarithmic = trace().integer(exponent) * system_.denominator;
  if (logarithmic[0].is_zero())
    return {horner(op, one, {one, divide(logarithmic, x).quotient}), exponent};
  return {horner(op, one, {x, logarithmic}), exponent - order};
}

UnivariateVector Theta::expanded_adjoint(const UnivariateVector& op) const {
  const Univariate phi = system_.denominator.detached();
  const Univariate twist = adjoint_twist_.detached();
  UnivariateVector sum;
  for (std::size_t i = op.size(); i-- > 0;) {
    UnivariateVector next(sum.size() + 1);
    next[0] = op[i].detached();
    for (std::size_t k = 0; k < sum.size(); ++k) {
      next[k].subtract_product(twist, sum[k]);
      next[k].subtract_product(phi, sum[k].derivative());
      next[k + 1].subtract_product(phi, sum[k]);
    }
    sum = std::move(next);
  }
  return sum;
}

Element Theta::concomitant(const ThetaOperator& op, const UnivariateVector& row) const {
  // a theta(y) = (phi a y)' + (the adjoint of theta at a) y, once for each step of Horner's rule.
  Element sum{UnivariateVector(row.size()), {}};
  if (op.numerators.size() < 2) return sum;
  const Factor factor = denominator_factor(op.poles);
  UnivariateVector steps;
  horner(op.numerators, Univariate(trace().one()), factor, &steps);
  UnivariateVector image = row;
  Univariate scale = system_.denominator;
  for (std::size_t k = steps.size(); k-- > 0;) {
    add_row_product(sum.numerators, steps[k] * scale, image);
    image = apply(image);
    scale = scale * factor.growth;
  }
  sum.poles = poles_after(op.poles, steps.size() - 1);
  return sum;
}

}  // namespace telescope::hermite
