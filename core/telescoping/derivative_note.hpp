// What the telescoper 1 means, in words.
#pragma once

#include <string>

#include "core/module/variables.hpp"

namespace telescope {

/// Says that the integrand is a derivative, and names the values of the parameters at which its
/// primitives, one row for each variable of integration, have a pole. Null stands for unknown ones.
std::string derivative_note(const Variables& variables, const FractionMatrix* primitives);

}  // namespace telescope
