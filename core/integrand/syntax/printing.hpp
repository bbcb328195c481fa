// Expressions as text that parses to the same again, perhaps with parts replaced.
#pragma once

#include <functional>
#include <optional>

#include "core/integrand/syntax/expression.hpp"

namespace telescope {

/// Is asked for each part, outermost first. It gives the text that stands for it, or none.
using Replacement = std::function<std::optional<std::string>(const Expression&)>;

/// `declared` are the names that the text will be parsed with.
std::string expression_text(const Expression& expression, std::span<const std::string> declared,
                            const Replacement& replacement = {});

/// The text in brackets, unless it is a name, a number or a call.
std::string as_operand(const std::string& text);

/// Whether the test holds for the expression or for one of its parts.
bool any_part(const Expression& expression, const std::function<bool(const Expression&)>& test);

}  // namespace telescope
