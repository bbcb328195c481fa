// The names of the built-in functions and constants, as other systems spell them.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/integrand/syntax/suggestions.hpp"

namespace telescope {

/// A function under its canonical name: indices first, with Mathematica's conventions.
struct BuiltinFunction {
  std::string_view name;
  int operands;                ///< How many a parsed call has.
  std::string_view signature;  ///< Their names, for messages: `n, x`.
  std::string_view spellings;  ///< Other names with the same convention, separated by blanks.
};

/// The functions that a parsed expression may call. The parser writes higher derivatives as nested
/// calls `diff(F, x)`, and `LaguerreL(n, x)` as `LaguerreL(n, 0, x)`.
std::span<const BuiltinFunction> builtin_functions();

/// Functions that the parser rewrites in terms of the others, as `sec(x)` to `1/cos(x)`.
std::span<const BuiltinFunction> shorthand_functions();

/// The built-in or shorthand function with this spelling, or null.
const BuiltinFunction* find_function(std::string_view spelling);

/// `Pi`, `E`, `I` or `EulerGamma` for a spelling of that constant; otherwise empty.
std::string_view find_constant(std::string_view spelling);

/// The same among all spellings of functions.
std::string nearest_function(std::string_view name);

}  // namespace telescope
