// UTF-8, and what the characters of papers and notebooks mean in an expression.
#pragma once

#include <string>
#include <string_view>

namespace telescope {

/// Stands for bytes that are not UTF-8.
inline constexpr char32_t kInvalidCharacter = 0xFFFFFFFF;

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< How much of the text it takes.
  bool raised = false;    ///< A superscript.
};

inline bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The first code point of a text that is not empty.
Character decode_utf8(std::string_view text);
std::string encode_utf8(char32_t code);
std::size_t count_characters(std::string_view text);

/// The text with blanks for control characters and `?` for invalid bytes: safe on a terminal.
std::string printable(std::string_view text);
/// The printable text in backquotes, shortened in the middle if it is long.
std::string quote(std::string_view text);

/// The first character of a text that is not empty, in its plain form: `-` for every dash, `*` for
/// every dot, a blank for every space, `x` for italic or raised x, and ν for `\[Nu]`.
Character plain_character(std::string_view text);

/// These two classify plain characters.
bool starts_name(char32_t code);
bool continues_name(char32_t code);

/// `nu` for ν, `Gamma` for Γ; empty for anything but a Greek letter.
std::string greek_letter_name(char32_t code);

/// Whether the text can be declared as a name.
bool is_name(std::string_view text);

/// The name with Greek letters spelt out and subscripts as digits: `nu1` for `ν₁`.
std::string spelt_out(std::string_view name);

}  // namespace telescope
