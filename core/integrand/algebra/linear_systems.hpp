// Small linear systems whose matrices hold algebraic functions.
#pragma once

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

/// The solution x of `sum_j columns[j][i] * x[j] = right[i]`, by Gauss and Jordan. Throws
/// DivisionByZero if the matrix is singular on some branch.
std::vector<Combination> solve_in_algebra(Algebra& algebra,
                                          std::vector<std::vector<Combination>> columns,
                                          std::vector<Combination> right);

/// On every branch.
bool is_invertible(Algebra& algebra, const std::vector<std::vector<Combination>>& matrix);

}  // namespace telescope
