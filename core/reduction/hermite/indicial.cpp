#include "core/reduction/hermite/indicial.hpp"

#include <algorithm>
#include <climits>

#include "core/algebra/residue_field.hpp"
#include "core/algebra/small_roots.hpp"

namespace telescope::hermite {
namespace {

/// ind(s) is the sum of `weights[i] * s (s - 1) ... (s - i + 1)`.
struct FallingSum {
  int shift = INT_MAX;
  UnivariateVector weights;
};

FallingSum lowest_terms_at(const UnivariateVector& op, const Univariate& factor) {
  const ResidueField residues(factor);
  const Scalar leading_inverse = factor.leading().inverse();
  FallingSum sum;
  for (int i = op.size() - 1; i >= 0; --i) {
    Univariate rest = op[i];
    for (int shift = -i; shift <= sum.shift && !rest.is_zero(); ++shift) {
      Univariate digit = std::move(rest);
      digit.reduce(factor, leading_inverse, &rest);
      if (digit.is_zero()) continue;
      if (shift < sum.shift) sum = {shift, UnivariateVector(i + 1)};
      sum.weights[i] = std::move(digit);
    }
  }
  Univariate derivative_power = power(factor, 0);
  for (Univariate& weight : sum.weights) {
    weight = residues.multiply(weight, derivative_power);
    derivative_power = residues.multiply(derivative_power, factor.derivative());
  }
  return sum;
}

/// The coefficients of the powers of s in ind.
UnivariateVector expand_falling(Trace& trace, const UnivariateVector& weights) {
  UnivariateVector sum;
  for (int i = weights.size() - 1; i >= 0; --i) {
    sum.insert(sum.begin(), weights[i]);
    for (std::size_t k = 1; k < sum.size(); ++k) sum[k - 1].add_product(trace.integer(-i), sum[k]);
  }
  return sum;
}

}  // namespace

Indicial indicial_at(const UnivariateVector& op, const Univariate& factor) {
  Trace& trace = factor.leading().trace();
  const FallingSum sum = lowest_terms_at(op, factor.detached());
  return {sum.shift, integer_roots(expand_falling(trace, sum.weights))};
}

Indicial indicial_at_infinity(const UnivariateVector& op) {
  Trace& trace = op.back().leading().trace();
  const int size = op.size();
  int shift = INT_MIN;
  for (int i = 0; i < size; ++i)
    if (!op[i].is_zero()) shift = std::max(shift, op[i].degree() - i);
  UnivariateVector weights(size);
  for (int i = 0; i < size; ++i) weights[i] = Univariate(op[i][shift + i]);
  return {shift, integer_roots(expand_falling(trace, weights))};
}

}  // namespace telescope::hermite
