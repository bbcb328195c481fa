#include "core/integrand/syntax/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "core/integrand/functions/builtins.hpp"

namespace telescope {
namespace {

constexpr std::u32string_view kExpressionSigns = U"+-*/^!()[]{},;:$√";
constexpr std::u32string_view kVulgarFractions = U"½⅓⅔¼¾";
constexpr std::string_view kVulgarNumerators = "11213";
constexpr std::string_view kVulgarDenominators = "23344";

std::string why_not_a_sign(char32_t code) {
  switch (code) {
    case kInvalidCharacter:
      return "this byte is not UTF-8";
    case U'\'':
      return "a prime does not say by which variable; write diff(F, x), or Dx in an operator";
    case U'=':
      return "`=` cannot stand in an expression; for an equation a = b write a - (b)";
    case U'.':
      return "`.` is neither part of a number here nor an operator; write `*` for a product";
    case U'\\':
      return "LaTeX commands are not read; write sqrt(x), a/b and exp(x)";
    case U'|':
      return "absolute values are not D-finite; integrate over each sign separately";
    case U'∫':
      return "give only the integrand here, and its variable under `integrate`";
    default:
      return fmt::format("the character {} (U+{:04X}) has no meaning in an expression; remove it",
                         quote(encode_utf8(code)), static_cast<std::uint32_t>(code));
  }
}

/// The length of a name such as `%pi` at the start of the text, or 0.
std::size_t maxima_name_bytes(std::string_view text) {
  if (!text.starts_with('%')) return 0;
  const std::string_view name =
      text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 1));
  return find_constant(name) != nullptr || find_function(name) != nullptr ? name.size() : 0;
}

}  // namespace

Lexer::Lexer(std::shared_ptr<const Source> source, std::span<const std::string> declared)
    : source_(std::move(source)), text_(source_->text), declared_(declared) {}

Character Lexer::peek(std::size_t offset) const {
  if (offset >= text_.size()) return {};
  const char byte = text_[offset];
  if (byte >= ' ' && byte <= 'z' && byte != '\\') return {static_cast<char32_t>(byte), 1};
  return plain_character(text_.substr(offset));
}

bool Lexer::is_digit_at(std::size_t offset) const {
  const Character next = peek(offset);
  return next.code >= U'0' && next.code <= U'9' && next.raised == raised_;
}

Token Lexer::next() {
  Token token;
  Character first = peek(at_);
  while (!raised_ && first.code == U' ') {
    token.spaced = true;
    at_ += first.bytes;
    first = peek(at_);
  }
  token.begin = at_;
  if (first.raised != raised_) {
    raised_ = first.raised;
    token.kind = raised_ ? Token::Kind::kRaise : Token::Kind::kLower;
  } else if (is_digit_at(at_) || (first.code == U'.' && is_digit_at(at_ + first.bytes))) {
    read_number(token);
  } else if (starts_name(first.code)) {
    read_name(token);
  } else if (const std::size_t bytes = maxima_name_bytes(text_.substr(at_)); bytes > 0) {
    token.kind = Token::Kind::kName;
    token.text = text_.substr(at_, bytes);
    at_ += bytes;
  } else if (at_ < text_.size()) {
    read_sign(token, first);
  }
  token.end = at_;
  return token;
}

void Lexer::read_digits(std::string& digits) {
  while (is_digit_at(at_)) {
    const std::size_t start = at_;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9') ++at_;
    digits += text_.substr(start, at_ - start);
    if (at_ > start) continue;
    const Character digit = peek(at_);
    digits += static_cast<char>(digit.code);
    at_ += digit.bytes;
  }
}

void Lexer::read_number(Token& token) {
  token.kind = Token::Kind::kNumber;
  read_digits(token.text);
  if (!raised_ && peek(at_).code == U'.') {
    at_ += peek(at_).bytes;
    const std::size_t whole_digits = token.text.size();
    read_digits(token.text);
    while (token.text.size() > whole_digits && token.text.back() == '0') token.text.pop_back();
    if (token.text.size() > whole_digits) {
      token.denominator.assign(token.text.size() - whole_digits + 1, '0');
      token.denominator[0] = '1';
    }
  }
  token.text.erase(0, token.text.find_first_not_of('0'));
  if (token.text.empty()) token.text = "0";
  if (!raised_) read_power_of_ten(token);
}

/// Reads the `e-3` of `1e-3`, or Mathematica's `*^-3`.
void Lexer::read_power_of_ten(Token& token) {
  constexpr std::size_t kMaxScaleDigits = 4;
  const std::string_view rest = text_.substr(at_);
  const bool by_letter = rest.starts_with('e') || rest.starts_with('E');
  if (!by_letter && !rest.starts_with("*^")) return;
  std::size_t digits_at = at_ + (by_letter ? 1 : 2);
  const Character sign = peek(digits_at);
  if (!sign.raised && (sign.code == U'-' || sign.code == U'+')) digits_at += sign.bytes;
  if (!is_digit_at(digits_at)) return;

  const std::size_t letter_at = at_;
  at_ = digits_at;
  std::string digits;
  read_digits(digits);
  const SourceSpan location{source_, token.begin, at_};
  for (const std::string& name : declared_) {
    if (by_letter && (name == rest.substr(0, 1) || name == rest.substr(0, at_ - letter_at))) {
      refuse(location, fmt::format("{} is ambiguous, since {} is declared; write `*{}` or `*10^`",
                                   quote(location.text()), quote(name), name));
    }
  }
  if (digits.size() > kMaxScaleDigits) {
    refuse(location,
           "the power of ten in " + quote(location.text()) + " is past the limit of 9999");
  }
  token.scale = sign.code == U'-' ? -std::stoi(digits) : std::stoi(digits);
}

/// A declared name may be written with its Greek letters spelt out, and the other way round.
bool Lexer::match_declared(Token& token) {
  token.declared = std::ranges::contains(declared_, token.text);
  if (token.declared) return true;
  const char32_t after = peek(token.end).code;
  if ((after == U'(' || after == U'[') && find_function(token.text) != nullptr) return false;
  if (declared_spelt_out_.empty()) {
    for (const std::string& name : declared_) declared_spelt_out_.push_back(spelt_out(name));
  }
  const std::string spelling = spelt_out(token.text);
  if (std::ranges::count(declared_spelt_out_, spelling) != 1) return false;
  const auto index = std::ranges::find(declared_spelt_out_, spelling) - declared_spelt_out_.begin();
  token.text = declared_[static_cast<std::size_t>(index)];
  token.declared = true;
  return true;
}

/// Unless the whole is declared, a Greek letter is a name by itself, as in `2πx`; and so is every
/// raised letter.
void Lexer::read_name(Token& token) {
  token.kind = Token::Kind::kName;
  std::size_t first_part_bytes = 0;
  std::size_t first_part_end = 0;
  const bool greek_start = !greek_letter_name(peek(at_).code).empty();
  for (Character next = peek(at_); continues_name(next.code) && next.raised == raised_;
       next = peek(at_)) {
    if (first_part_bytes == 0 && starts_name(next.code) &&
        (raised_ || greek_start || !greek_letter_name(next.code).empty()) && next.code != U'_') {
      first_part_bytes = token.text.size();
      first_part_end = at_;
    }
    token.text += encode_utf8(next.code);
    at_ += next.bytes;
    if (token.text.size() > kMaxNameBytes) {
      refuse({source_, token.begin, at_},
             fmt::format("this name is past the limit of {} bytes", kMaxNameBytes));
    }
  }
  token.end = at_;
  if (match_declared(token) || first_part_bytes == 0) return;
  token.text.resize(first_part_bytes);
  token.end = at_ = first_part_end;
  match_declared(token);
}

void Lexer::read_sign(Token& token, Character first) {
  at_ += first.bytes;
  if (const std::size_t index = kVulgarFractions.find(first.code); index != std::string::npos) {
    token.kind = Token::Kind::kNumber;
    token.text = kVulgarNumerators.substr(index, 1);
    token.denominator = kVulgarDenominators.substr(index, 1);
  } else if (first.code == U'ⅇ' || first.code == U'ⅈ') {
    token.kind = Token::Kind::kName;
    token.text = encode_utf8(first.code);
  } else if (kExpressionSigns.contains(first.code)) {
    token.kind = Token::Kind::kSign;
    token.sign = first.code;
    if (first.code == U'*' && peek(at_).code == U'*') {
      at_ += peek(at_).bytes;
      token.sign = U'^';
    }
  } else {
    refuse({source_, token.begin, at_}, why_not_a_sign(first.code));
  }
}

}  // namespace telescope
