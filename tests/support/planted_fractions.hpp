// Random rational functions, and black boxes that compute given ones.
#pragma once

#include <algorithm>

#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/trace/point.hpp"

namespace telescope {

inline Integer planted_integer(int bits, Random& random) {
  Integer value = 1;
  for (int done = 1; done < bits; done += 30) {
    const std::int64_t range = std::int64_t{1} << std::min(30, bits - done);
    value = value * range + random.between(0, range - 1);
  }
  return random.below(2) == 0 ? value : -value;
}

/// Up to `terms` terms of total degree up to `degree`.
inline Polynomial planted_sparse(int variables, int degree, std::size_t terms, int bits,
                                 Random& random) {
  std::vector<std::pair<Integer, Exponents>> list;
  while (list.size() < terms) {
    // Gaps between sorted cuts are uniform among the monomials, but for ties.
    Exponents exponents(variables);
    for (int& cut : exponents) cut = random.between(0, degree);
    std::ranges::sort(exponents);
    for (int i = variables - 1; i > 0; --i) exponents[i] -= exponents[i - 1];
    list.emplace_back(planted_integer(bits, random), std::move(exponents));
  }
  return Polynomial::from_terms(variables, std::move(list));
}

/// Every term of total degree up to `degree`.
inline Polynomial planted_dense(int variables, int degree, int bits, Random& random) {
  Polynomial sum(variables, 1);
  for (int i = 0; i < variables; ++i) sum = sum + Polynomial::variable(variables, i);
  Polynomial result = power(sum, degree);
  for (std::size_t term = 0; term < result.terms(); ++term)
    fmpz_set(result.raw()->coeffs + term, planted_integer(bits, random).raw());
  return result;
}

/// A box whose outputs `compute` makes from the point of the inputs; each is a group of its own.
template <class Compute>
BlackBox traced_box(int variables, const Compute& compute) {
  Trace trace(1);
  Point point = Point::of_inputs(trace, variables);
  const std::vector<Scalar> outputs = compute(point);
  return {trace.compile(outputs), {}, std::vector<std::size_t>(outputs.size(), 1), {}};
}

inline BlackBox planted_box(const FractionVector& fractions) {
  BlackBox box = traced_box(fractions.front().variables(), [&](Point& point) {
    std::vector<Scalar> outputs;
    for (const Fraction& fraction : fractions) outputs.push_back(point.value(fraction));
    return outputs;
  });
  box.identity = digest_of(to_words(fractions));
  return box;
}

}  // namespace telescope
