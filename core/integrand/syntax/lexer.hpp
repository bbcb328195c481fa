// Cuts an expression into tokens, one at a time.
#pragma once

#include <string_view>

#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/expression.hpp"

namespace telescope {

/// The longest name, in bytes.
inline constexpr std::size_t kMaxNameBytes = 200;

struct Token {
  enum class Kind {
    kEnd,
    kNumber,  ///< `text` / `denominator` * 10^`scale`.
    kName,    ///< `text`.
    kSign,    ///< `sign`: an operator, a bracket or a separator. `**` comes as `^`.
    kRaise,   ///< A run of superscripts starts.
    kLower,   ///< It ends.
  };

  Kind kind = Kind::kEnd;
  char32_t sign = 0;
  std::string text;
  std::string denominator;  ///< Empty for 1.
  int scale = 0;
  bool declared = false;  ///< `text` is a declared name, though perhaps it was spelt otherwise.
  bool spaced = false;    ///< A blank comes before it.
  std::size_t begin = 0;
  std::size_t end = 0;
};

class Lexer {
 public:
  Lexer(std::shared_ptr<const Source> source, std::span<const std::string> declared);

  Token next();

 private:
  Character peek(std::size_t offset) const;
  bool is_digit_at(std::size_t offset) const;
  void read_digits(std::string& digits);
  void read_number(Token& token);
  void read_power_of_ten(Token& token);
  void read_name(Token& token);
  void read_sign(Token& token, Character first);
  bool match_declared(Token& token);

  std::shared_ptr<const Source> source_;
  std::string_view text_;
  std::span<const std::string> declared_;
  std::vector<std::string> declared_spelt_out_;  ///< Filled when first needed.
  std::size_t at_ = 0;
  bool raised_ = false;
};

}  // namespace telescope
