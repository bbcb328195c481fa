// The lazy Hermite reduction in the full setting of Bronstein's paper, in exact arithmetic.
#pragma once

#include <optional>
#include <string>

#include "core/integrand/problem.hpp"

namespace telescope {

/// `integrand = d(primitive)/dx + remainder`, as expressions that the job accepts.
struct MonomialDecomposition {
  std::string primitive;
  /// Its poles at the normal polynomials in the monomial are simple.
  std::string remainder;
  /// If not, the integrand may or may not have a primitive in its field.
  bool remainder_is_zero = false;
};

/// For an integrand that is algebraic over Q(variables)(theta), where theta is the exp, log or tan
/// of a rational function; none for any other. Only the first variable is integrated, and the
/// others are constants. The identity is checked exactly.
std::optional<MonomialDecomposition> reduce_over_monomial(const Problem& problem);

}  // namespace telescope
