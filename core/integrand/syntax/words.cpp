#include "core/integrand/syntax/words.hpp"

#include <cctype>

namespace telescope {

std::string with_word_replaced(std::string text, std::string_view word,
                               std::string_view replacement) {
  const auto is_digit = [&](std::size_t at) { return text[at] >= '0' && text[at] <= '9'; };
  const auto is_letter = [&](std::size_t at) {
    return std::isalpha(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_' ||
           text[at] == '%';
  };
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos;) {
    std::size_t start = at;  // A number may stand before a name, as in 2x.
    while (start > 0 && is_digit(start - 1)) --start;
    const std::size_t end = at + word.size();
    const bool is_whole =
        (start == 0 || !is_letter(start - 1)) && !is_letter(end) && !is_digit(end);
    if (is_whole) text.replace(at, word.size(), replacement);
    at += is_whole ? replacement.size() : word.size();
  }
  return text;
}

}  // namespace telescope
