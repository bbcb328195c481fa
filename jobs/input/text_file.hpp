// Text files as editors on any system save them.
#pragma once

#include <string>
#include <string_view>

namespace telescope {

/// Stands in decoded text for a byte whose meaning depends on the code page.
inline constexpr std::string_view kUndecodedByte = "\uFFFD";

/// The bytes of a file, or of standard input for `-`. Refuses more than `most_bytes`.
std::string read_bytes(const std::string& path, std::size_t most_bytes);

/// UTF-8 with `\n` at the ends of lines, from UTF-8, UTF-16, UTF-32 or a legacy code page.
/// Typographic double quotes and no-break spaces become plain ones. `file` is for messages.
std::string decode_text(std::string bytes, const std::string& file);

/// The text in double quotes, as both TOML and JSON read it.
std::string string_literal(std::string_view text);

}  // namespace telescope
