// Parts of a text of the user's, which keep their locations.
#pragma once

#include <string_view>

#include "core/integrand/syntax/expression.hpp"

namespace telescope {

/// The bytes [begin, end) without the blanks around them.
Source piece_of(const Source& source, std::size_t begin, std::size_t end);

/// The pieces between those separators that stand in no brackets. There is at least one.
std::vector<Source> split_outside_brackets(const Source& source, std::string_view separator);

/// The text with only those blanks that keep two words apart.
std::string without_spacing(std::string_view text);

/// Throws InputError with the whole source marked.
[[noreturn]] void refuse(const Source& source, const std::string& cause);

}  // namespace telescope
