// Reads back a result that was written as JSON, by this program or by another.
#pragma once

#include <string>
#include <string_view>

#include "core/telescoping/result.hpp"

namespace telescope {

/// The largest exponent, of a variable or of an operator, in a result that is read.
inline constexpr int kMaxResultExponent = 1'000'000;

/// Terms may come in any order, and like ones are added; the operators keep their order and their
/// scale. Unknown members are ignored. Anything malformed throws InputError, which calls the text
/// `file` and names the member.
Result parse_result(std::string_view json, const std::string& file);

/// The same for a file in any encoding; `-` is standard input.
Result read_result(const std::string& path);

}  // namespace telescope
