// Polynomials and matrices over K with known properties.
#pragma once

#include <gtest/gtest.h>

#include "core/algebra/residue_matrix.hpp"

namespace telescope::planted {

inline Univariate dense(Trace& trace, int degree) {
  ScalarVector coefficients(degree + 1);
  for (Scalar& coefficient : coefficients) coefficient = trace.random();
  return Univariate(std::move(coefficients));
}

inline Univariate with_roots(Trace& trace, const ScalarVector& roots) {
  Univariate product(trace.one());
  for (const Scalar& root : roots) product = product * Univariate({-root, trace.one()});
  return product;
}

/// K[a] with `a^degree = t`, for a new variable t.
inline ResidueField root_field(Trace& trace, int degree) {
  return ResidueField(Univariate(trace.one(), degree) - Univariate(trace.input()));
}

/// The matrix in a random basis, which depends on the seed alone.
inline UnivariateMatrix conjugated(const ResidueField& field, UnivariateMatrix matrix,
                                   std::uint64_t seed) {
  Trace& trace = field.modulus().leading().trace();
  Random random(seed);
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < matrix.size(); ++j) {
      if (i == j) continue;
      const Univariate factor({trace.integer(random.between(1, 99)), trace.one()});
      for (std::size_t k = 0; k < matrix.size(); ++k)
        matrix[i][k] += field.multiply(factor, matrix[j][k]);
      for (UnivariateVector& row : matrix) row[j] -= field.multiply(factor, row[i]);
    }
  }
  return matrix;
}

}  // namespace telescope::planted
