// Exact linear algebra over the rational functions, for the small systems of algebraic functions.
#pragma once

#include <optional>

#include "core/integrand/limits.hpp"

namespace telescope {

/// For each vector, its coefficients on the vectors before it; none if it is independent of them.
/// Only the independent vectors get coefficients other than zero. The vectors have one length.
std::vector<std::optional<FractionVector>> dependencies(int variables,
                                                        const FractionMatrix& vectors,
                                                        Budget& budget);

bool are_independent(int variables, const FractionMatrix& vectors, Budget& budget);

}  // namespace telescope
