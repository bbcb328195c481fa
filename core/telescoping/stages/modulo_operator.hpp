// The generalized Hermite problem of Bostan, Chyzak, Lairez and Salvy (2018), over Q(constants).
#pragma once

#include "core/module/rational_equation.hpp"
#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// `R = M(preimage) + remainder`. For one M the remainder is linear in R, and is zero exactly if
/// the equation has a rational solution.
struct ImageAndRemainder {
  Fraction preimage;
  Fraction remainder;
};

/// The identity is checked exactly before it is returned.
ImageAndRemainder reduce_modulo_operator(const RationalEquation& equation,
                                         const SolveOptions& options, Executor& executor,
                                         Milestones& milestones);

}  // namespace telescope
