// Modules from other modules: what it takes to keep boundary terms with a connection.
#pragma once

#include "core/module/module.hpp"

namespace telescope {

/// Both have the same variables. The integrand is the sum of the two.
Module direct_sum(const Module& a, const Module& b);

/// The connection with the basis of `boundary` appended, which spans a submodule. `rows` are
/// elements of `boundary`: what the integrand gains, and then for each operator in turn what the
/// image of each element of the connection's basis gains.
Module extended(const Module& connection, const Module& boundary, const FractionMatrix& rows);

/// A module on some of the basis elements of another.
struct SmallerModule {
  Module module;
  std::vector<int> kept;  ///< Their numbers there, in increasing order.
};

/// The quotient by the submodule that the relations generate. Each relation eliminates the first
/// basis element that it holds.
SmallerModule quotient(const Module& module, FractionMatrix relations);

/// Without the basis elements that no chain of operators reaches from those in the integrand.
SmallerModule without_unreached(const Module& module);

}  // namespace telescope
