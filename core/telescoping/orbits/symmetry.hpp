// The symmetry k -> c - k of a hypergeometric term, such as that of binomial(n, k) with c = n.
//
// It splits the classes modulo differences into even and odd ones, and the parameters' operators
// keep these apart. So a frame in the powers of 2k - c needs only half of them.
#pragma once

#include "core/module/module.hpp"

namespace telescope {

/// The polynomial whose powers start a frame: a multiple of `2k - c` if the module is that of a sum
/// with this symmetry, and otherwise its first variable.
Polynomial centred_variable(const Module& module);

}  // namespace telescope
