// Integral bases over Q(parameters).
#pragma once

#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// A basis over Q(parameters)[x] of the module's elements that are integral at all finite places,
/// in Hermite form, for the innermost variable x.
FractionMatrix find_integral_basis(const Module& module, const SolveOptions& options,
                                   Executor& executor, Milestones& milestones);

}  // namespace telescope
