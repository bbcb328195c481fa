// Additive decompositions over Q(parameters).
#pragma once

#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// `f = d(primitive)/dx + remainder`, for the innermost variable x. The remainder is made of the
/// lowest simple elements, and is zero exactly if f has a primitive in the module.
struct Decomposition {
  FractionVector primitive;
  FractionVector remainder;
  std::string method;
};

/// The identity is checked exactly before it is returned.
Decomposition decompose(const Module& module, const SolveOptions& options, Executor& executor,
                        Milestones& milestones);

}  // namespace telescope
