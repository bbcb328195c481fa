// A change of variables in a connection.
//
// Substituting fractions into large polynomials, and cancelling, takes several times as long as
// reconstructing the entries from their values, and only the latter is shared among the workers.
#pragma once

#include <functional>

#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/telescoping/factored.hpp"

namespace telescope {

using Reconstructor = std::function<FractionVector(BlackBox)>;

/// The connection with `values[i]` in place of its variable i. The values are algebraically
/// independent functions of the new `variables`. Every operator, old or new, is a derivation, and
/// no old variable is a constant. The seed is for the probes.
Module pull_back(const FactoredModule& connection, const Variables& variables,
                 const FractionVector& values, const Reconstructor& reconstruct,
                 std::uint64_t seed);

}  // namespace telescope
