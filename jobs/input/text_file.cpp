#include "jobs/input/text_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

/// By the byte-order mark, or else by the zero bytes of a first character below U+0100.
const char* wide_encoding(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) return "UTF-16BE";
  if (bytes.size() < 4 || bytes[1] != '\0') return nullptr;
  return bytes.substr(2, 2) == "\0\0"sv ? "UTF-32LE" : "UTF-16LE";
}

std::string from_wide_encoding(std::string bytes, const char* encoding, const std::string& file) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(
        fmt::format("{}: this system cannot read {}; save it as UTF-8", file, encoding));
  }
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    throw InputError(fmt::format("{}: it starts like {} but byte {} is not; save it as UTF-8 text",
                                 file, encoding, bytes.size() - in_left + 1));
  }
  text.resize(text.size() - out_left);
  return text;
}

/// The signs of Windows-1252 that no other common code page uses for another sign of expressions.
char32_t legacy_sign(char byte) {
  constexpr std::string_view kBytes = "\x93\x94\x96\x97\xA0\xB2\xB3\xB5\xB7\xD7\xF7";
  constexpr std::u32string_view kSigns = U"“”–—\u00A0²³µ·×÷";
  const std::size_t index = kBytes.find(byte);
  return index == std::string_view::npos ? decode_utf8(kUndecodedByte).code : kSigns[index];
}

void append_decoded(char32_t code, std::string& text) {
  if (code == U'“' || code == U'”' || code == U'„') {
    text += '"';
  } else if (code == 0xA0 || code == 0x202F) {
    text += ' ';
  } else if (code == U'\r' || code == 0x85 || code == 0x2028 || code == 0x2029) {
    text += '\n';
  } else if (code != 0xFEFF) {
    text += encode_utf8(code);
  }
}

}  // namespace

std::string read_bytes(const std::string& path, std::size_t most_bytes) {
  const auto close = [](std::FILE* file) { return file == stdin ? 0 : std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
  std::string bytes;
  std::array<char, 1U << 16U> block;
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    if (bytes.size() > most_bytes) {
      throw InputError(fmt::format("{}: the file is past the limit of {} MiB; is it the right one?",
                                   printable(path), most_bytes >> 20U));
    }
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw InputError(fmt::format("cannot read {}: {}", printable(path), std::strerror(errno)));
  }
  return bytes;
}

std::string decode_text(std::string bytes, const std::string& file) {
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = from_wide_encoding(std::move(bytes), encoding, file);
  }
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
  if (bytes.contains('\0')) {
    throw InputError(file +
                     ": the file holds zero bytes, so it is not text; save it as UTF-8 text");
  }
  std::string text;
  text.reserve(bytes.size());
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto plain = static_cast<std::size_t>(
        std::ranges::find_if(rest, [](char byte) { return (byte & 0x80) != 0 || byte == '\r'; }) -
        rest.begin());
    text += rest.substr(0, plain);
    rest.remove_prefix(plain);
    if (rest.empty()) break;
    const Character next = decode_utf8(rest);
    if (!rest.starts_with("\r\n")) {
      append_decoded(next.code == kInvalidCharacter ? legacy_sign(rest[0]) : next.code, text);
    }
    rest.remove_prefix(next.bytes);
  }
  return text;
}

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  literal.reserve(text.size() + 2);
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') literal += '\\';
    if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7F') {
      literal += fmt::format("\\u{:04x}", static_cast<int>(byte));
    } else {
      literal += byte;
    }
  }
  literal += '"';
  return literal;
}

}  // namespace telescope
