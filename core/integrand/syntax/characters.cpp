#include "core/integrand/syntax/characters.hpp"

#include <algorithm>
#include <array>

namespace telescope {
namespace {

/// In the order of Unicode, which has the final sigma before the sigma.
constexpr std::array<std::string_view, 25> kGreekLetters = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

struct LookAlikes {
  std::u32string_view characters;
  char32_t meaning;
};

constexpr std::array<LookAlikes, 16> kLookAlikes = {{
    {U"\u2010\u2011\u2012\u2013\u2014\u2212\uFE63", U'-'},
    {U"\u00B7\u00D7\u2022\u2062\u2217\u2219\u22C5", U'*'},
    {U"\u00F7\u2044\u2215", U'/'},
    {U"\u02C6", U'^'},
    {U"\u2019\u2032", U'\''},
    {U"\u0085\u00A0\u2028\u2029\u202F\u205F\u2060\u2061\u3000\uFEFF", U' '},
    {U"\u00B5", U'μ'},
    {U"\u03D5\U0001D719", U'φ'},
    {U"\u03F5\U0001D716", U'ε'},
    {U"\u03D1\U0001D717", U'θ'},
    {U"\u03F1\U0001D71A", U'ρ'},
    {U"\u2126", U'Ω'},
    {U"\u2206", U'Δ'},
    {U"\u210E", U'h'},
    {U"\u212F\uF74D", U'ⅇ'},
    {U"\uF74E", U'ⅈ'},
}};

constexpr std::u32string_view kRaisedCharacters = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞᵟ";
constexpr std::u32string_view kLoweredCharacters = U"0123456789+-()/abcdefghijklmnoprstuvwxyzαβγδ";
static_assert(kRaisedCharacters.size() == kLoweredCharacters.size());

bool in_range(char32_t code, char32_t first, char32_t last) {
  return first <= code && code <= last;
}

char32_t plain_code(char32_t code) {
  if (in_range(code, 0x2000, 0x200B)) return U' ';
  if (in_range(code, 0xFF01, 0xFF5E)) return code - 0xFF01 + U'!';     // Full width.
  if (in_range(code, 0x1D434, 0x1D44D)) return code - 0x1D434 + U'A';  // Italic.
  if (in_range(code, 0x1D44E, 0x1D467)) return code - 0x1D44E + U'a';
  if (in_range(code, 0x1D6E2, 0x1D6FA)) return code - 0x1D6E2 + U'Α';
  if (in_range(code, 0x1D6FC, 0x1D714)) return code - 0x1D6FC + U'α';
  for (const LookAlikes& entry : kLookAlikes) {
    if (entry.characters.find(code) != std::u32string_view::npos) return entry.meaning;
  }
  return code;
}

/// The character that Mathematica writes as `\[name]`, or 0.
char32_t named_character(std::string_view name) {
  if (name == "ExponentialE") return U'ⅇ';
  if (name == "ImaginaryI") return U'ⅈ';
  if (name == "Times" || name == "InvisibleTimes") return U'*';
  const bool capital = name.starts_with("Capital");
  if (capital) name.remove_prefix(std::string_view("Capital").size());
  if (name.starts_with("Curly")) name.remove_prefix(std::string_view("Curly").size());
  for (char32_t index = 0; index < kGreekLetters.size(); ++index) {
    if (!name.empty() && greek_letter_name(U'Α' + index) == name) {
      return (capital ? U'Α' : U'α') + index;
    }
  }
  return 0;
}

/// Reads what starts with a backslash: a named character, or a line that goes on.
Character escaped_character(std::string_view text) {
  constexpr std::size_t kLongestEscape = 24;
  if (text.starts_with("\\\n")) return {U' ', 2};
  const std::size_t close = text.substr(0, kLongestEscape).find(']');
  if (text.starts_with("\\[") && close != std::string_view::npos) {
    const char32_t code = named_character(text.substr(2, close - 2));
    if (code != 0) return {code, close + 1};
  }
  return {U'\\', 1};
}

}  // namespace

Character decode_utf8(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  std::size_t bytes = 2;
  if (lead >= 0xE0) bytes = lead >= 0xF0 ? 4 : 3;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return {kInvalidCharacter, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (const char byte : text.substr(1, bytes - 1)) {
    if (!is_continuation_byte(byte)) return {kInvalidCharacter, 1};
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  const bool overlong = (bytes == 3 && code < 0x800) || (bytes == 4 && code < 0x10000);
  if (overlong || code > 0x10FFFF || in_range(code, 0xD800, 0xDFFF)) return {kInvalidCharacter, 1};
  return {code, bytes};
}

std::string encode_utf8(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  std::size_t bytes = 2;
  if (code >= 0x800) bytes = code >= 0x10000 ? 4 : 3;
  std::string text(bytes, '\0');
  for (std::size_t i = bytes - 1; i > 0; --i, code >>= 6U) {
    text[i] = static_cast<char>(0x80U | (code & 0x3FU));
  }
  text[0] = static_cast<char>((0xF00U >> bytes) | code);
  return text;
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation_byte));
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const Character next = decode_utf8(text);
    if (next.code == kInvalidCharacter) {
      shown += '?';
    } else if (next.code < U' ' || in_range(next.code, 0x7F, 0x9F)) {
      shown += ' ';
    } else {
      shown += text.substr(0, next.bytes);
    }
    text.remove_prefix(next.bytes);
  }
  return shown;
}

std::string quote(std::string_view text) {
  constexpr std::size_t kKept = 30;
  std::string shown = "`";
  if (text.size() > 3 * kKept) {
    std::size_t head = kKept;
    std::size_t tail = text.size() - kKept;
    while (head > 0 && is_continuation_byte(text[head])) --head;
    while (tail < text.size() && is_continuation_byte(text[tail])) ++tail;
    shown += printable(text.substr(0, head)) + "...";
    text.remove_prefix(tail);
  }
  return shown + printable(text) + "`";
}

Character plain_character(std::string_view text) {
  Character next = decode_utf8(text);
  if (next.code == U'\\') return escaped_character(text);
  if (in_range(next.code, U'\t', U'\r')) next.code = U' ';
  if (next.code < 0x80) return next;
  const std::size_t raised = kRaisedCharacters.find(next.code);
  if (raised != std::u32string_view::npos) return {kLoweredCharacters[raised], next.bytes, true};
  return {plain_code(next.code), next.bytes};
}

bool starts_name(char32_t code) {
  if (code < 0x80) return in_range(code, U'a', U'z') || in_range(code, U'A', U'Z') || code == U'_';
  const bool accented = in_range(code, 0xC0, 0x24F) && code != 0xD7 && code != 0xF7;
  const bool cyrillic = in_range(code, 0x410, 0x44F);
  return accented || cyrillic || code == U'ℓ' || code == U'ℏ' || !greek_letter_name(code).empty();
}

bool continues_name(char32_t code) {
  return in_range(code, U'0', U'9') || starts_name(code) || in_range(code, U'₀', U'₉');
}

std::string greek_letter_name(char32_t code) {
  if (in_range(code, U'α', U'ω')) return std::string(kGreekLetters.at(code - U'α'));
  if (!in_range(code, U'Α', U'Ω') || code == 0x3A2) return "";
  std::string name(kGreekLetters.at(code - U'Α'));
  name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name;
}

bool is_name(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Character next = plain_character(text.substr(at));
    if (next.raised || text[at] == '\\') return false;
    if (!(at == 0 ? starts_name(next.code) : continues_name(next.code))) return false;
    at += next.bytes;
  }
  return !text.empty();
}

std::string spelt_out(std::string_view name) {
  std::string spelling;
  while (!name.empty()) {
    const Character next = plain_character(name);
    if (in_range(next.code, U'₀', U'₉')) {
      spelling += static_cast<char>(next.code - U'₀' + U'0');
    } else if (const std::string greek = greek_letter_name(next.code); !greek.empty()) {
      spelling += greek;
    } else {
      spelling += encode_utf8(next.code == kInvalidCharacter ? U'?' : next.code);
    }
    name.remove_prefix(next.bytes);
  }
  return spelling;
}

}  // namespace telescope
