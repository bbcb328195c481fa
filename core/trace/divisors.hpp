// What a program divides by.
#pragma once

#include "core/trace/program.hpp"

namespace telescope {

/// A program whose outputs are the values that this one inverts. Each pole of an output of the
/// given program is a zero of one of them.
Program divisors_of(const Program& program);

}  // namespace telescope
