// Names in a text that is not parsed.
#pragma once

#include <string>
#include <string_view>

namespace telescope {

/// The text with `replacement` wherever `word` stands, other than as a part of a longer name.
std::string with_word_replaced(std::string text, std::string_view word,
                               std::string_view replacement);

}  // namespace telescope
