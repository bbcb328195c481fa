#include "core/reduction/hermite/indicial.hpp"

#include <algorithm>
#include <climits>

#include "core/algebra/residue_field.hpp"

namespace telescope::hermite {
namespace {

/// ind(s) is the sum of `weights[i] * s (s - 1) ... (s - i + 1)`.
struct FallingSum {
  int shift = INT_MAX;
  UnivariateVector weights;
};

FallingSum lowest_terms_at(const UnivariateVector& op, const Univariate& place) {
  const ResidueField residues(place);
  const Scalar leading_inverse = place.leading().inverse();
  FallingSum sum;
  for (int i = op.size() - 1; i >= 0; --i) {
    Univariate rest = op[i];
    for (int shift = -i; shift <= sum.shift && !rest.is_zero(); ++shift) {
      Univariate digit = std::move(rest);
      digit.reduce(place, leading_inverse, &rest);
      if (digit.is_zero()) continue;
      if (shift < sum.shift) sum = {shift, UnivariateVector(i + 1)};
      sum.weights[i] = std::move(digit);
    }
  }
  Univariate slope_power = power(place, 0);
  for (Univariate& weight : sum.weights) {
    weight = residues.multiply(weight, slope_power);
    slope_power = residues.multiply(slope_power, place.derivative());
  }
  return sum;
}

/// The polynomial in s whose weights are the coefficients of `x^component`.
Univariate expand_falling(Trace& trace, const UnivariateVector& weights, int component) {
  Univariate sum;
  for (int i = weights.size() - 1; i >= 0; --i)
    sum = sum * Univariate({trace.integer(-i), trace.one()}) + Univariate(weights[i][component]);
  return sum;
}

}  // namespace

Indicial indicial_at(const UnivariateVector& op, const Univariate& place) {
  Trace& trace = place.leading().trace();
  const FallingSum sum = lowest_terms_at(op, place.detached());
  Univariate common;
  for (int component = 0; component < place.degree(); ++component)
    common = gcd(std::move(common), expand_falling(trace, sum.weights, component));
  return {sum.shift, integer_roots(trace, common)};
}

Indicial indicial_at_infinity(const UnivariateVector& op) {
  Trace& trace = op.back().leading().trace();
  const int size = op.size();
  int shift = INT_MIN;
  for (int i = 0; i < size; ++i)
    if (!op[i].is_zero()) shift = std::max(shift, op[i].degree() - i);
  UnivariateVector weights(size);
  for (int i = 0; i < size; ++i) weights[i] = Univariate(op[i][shift + i]);
  return {shift, integer_roots(trace, expand_falling(trace, weights, 0))};
}

}  // namespace telescope::hermite
