// Additive decompositions over Q(parameters).
#pragma once

#include "core/telescoping/stages/solve.hpp"

namespace telescope {

enum class RemainderForm {
  kSimple,  ///< Made of the lowest simple elements, whatever the method.
  kOwn,     ///< As the method's paper defines it.
};

/// `f = d(primitive)/dx + remainder`, for the innermost variable x.
struct Decomposition {
  FractionVector primitive;
  FractionVector remainder;
  std::string method;
  /// The terms into which a paper splits the remainder, if it does.
  FractionMatrix parts;
  /// Whether the remainder is zero whenever f has a primitive in the module.
  bool decides = true;
};

/// The identity is checked exactly before it is returned. Throws InputError if the method has no
/// such form.
Decomposition decompose(const Module& module, const SolveOptions& options, Executor& executor,
                        Milestones& milestones, RemainderForm form = RemainderForm::kSimple);

}  // namespace telescope
