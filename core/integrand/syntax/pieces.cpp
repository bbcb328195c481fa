#include "core/integrand/syntax/pieces.hpp"

#include <cctype>

#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

bool is_spacing(char byte) { return std::isspace(static_cast<unsigned char>(byte)) != 0; }

bool may_be_in_word(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return std::isalnum(code) != 0 || byte == '_' || byte == '.' || code >= 0x80;
}

}  // namespace

Source piece_of(const Source& source, std::size_t begin, std::size_t end) {
  const std::string& text = source.text;
  while (begin < end && is_spacing(text[begin])) ++begin;
  while (begin < end && is_spacing(text[end - 1])) --end;
  Source piece{text.substr(begin, end - begin), source.label, source.file, source.line,
               source.column};
  for (std::size_t at = 0; at < begin; ++at) {
    if (text[at] == '\n' && source.line != 0) {
      ++piece.line;
      piece.column = 1;
    } else if (!is_continuation_byte(text[at])) {
      ++piece.column;
    }
  }
  return piece;
}

std::vector<Source> split_outside_brackets(const Source& source, std::string_view separator) {
  const std::string_view text = source.text;
  std::vector<Source> pieces;
  std::size_t begin = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(' || text[at] == '[' || text[at] == '{') ++depth;
    if (text[at] == ')' || text[at] == ']' || text[at] == '}') --depth;
    if (depth != 0 || at < begin || !text.substr(at).starts_with(separator)) continue;
    pieces.push_back(piece_of(source, begin, at));
    begin = at + separator.size();
  }
  pieces.push_back(piece_of(source, begin, text.size()));
  return pieces;
}

std::string without_spacing(std::string_view text) {
  std::string dense;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_spacing(text[at])) continue;
    if (!dense.empty() && is_spacing(text[at - 1]) && may_be_in_word(dense.back()) &&
        may_be_in_word(text[at]))
      dense += ' ';
    dense += text[at];
  }
  return dense;
}

void refuse(const Source& source, const std::string& cause) {
  refuse(SourceSpan{std::make_shared<const Source>(source), 0, source.text.size()}, cause);
}

}  // namespace telescope
