// Values as lists of 64-bit words: the form in which they are hashed, sent and stored. It does not
// depend on the versions of the libraries, which a store must outlive.
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include "core/arithmetic/fraction.hpp"

namespace telescope {

using Words = std::vector<std::uint64_t>;

/// A struct whose `static auto fields(auto& self) { return std::tie(self.a, self.b); }` lists the
/// members to write and read.
template <class T>
concept HasFields = requires(T value) { T::fields(value); };

class WordWriter;

/// A type that lays out its own words, with `write_to(WordWriter&)` and `read_from(WordReader&)`.
template <class T>
concept HasOwnWords = requires(const T value, WordWriter& writer) { value.write_to(writer); };

template <class T>
concept WordSized = std::integral<T> || std::is_enum_v<T>;

class WordWriter {
 public:
  template <WordSized T>
  void write(T value) {
    words_.push_back(static_cast<std::uint64_t>(value));
  }
  /// Twice the number of limbs, plus one if negative; then the limbs, lowest first.
  void write(const Integer& value) { write_integer(value.raw()); }
  /// The numbers of variables and of terms; then each term's exponents, two to a word, and integer.
  void write(const Polynomial& value);
  void write(const Fraction& value);
  /// The length in bytes; then the bytes, eight to a word, the first being lowest.
  void write(const std::string& value);
  /// The length; then the items.
  template <class T>
  void write(const std::vector<T>& values) {
    write(values.size());
    if constexpr (std::same_as<T, std::uint64_t>) {
      words_.append_range(values);
    } else {
      for (const T& value : values) write(value);
    }
  }
  template <HasFields T>
  void write(const T& value) {
    std::apply([this](const auto&... field) { (write(field), ...); }, T::fields(value));
  }
  template <HasOwnWords T>
  void write(const T& value) {
    value.write_to(*this);
  }
  void write_integer(const fmpz* value);

  Words take() { return std::move(words_); }

 private:
  Words words_;
};

/// Reads what WordWriter wrote. Words that cannot be such a value throw Inconsistent.
class WordReader {
 public:
  explicit WordReader(std::span<const std::uint64_t> words) : rest_(words) {}

  template <WordSized T>
  void read(T& value) {
    value = static_cast<T>(take(1).front());
  }
  void read(Integer& value);
  void read(Polynomial& value);
  void read(Fraction& value);
  void read(std::string& value);
  template <class T>
  void read(std::vector<T>& values) {
    const std::size_t count = length();
    if constexpr (std::same_as<T, std::uint64_t>) {
      const auto items = take(count);
      values.assign(items.begin(), items.end());
    } else {
      values.resize(count);
      for (T& value : values) read(value);
    }
  }
  template <HasFields T>
  void read(T& value) {
    std::apply([this](auto&... field) { (read(field), ...); }, T::fields(value));
  }
  template <HasOwnWords T>
  void read(T& value) {
    value.read_from(*this);
  }

  std::span<const std::uint64_t> take(std::size_t count);
  bool at_end() const { return rest_.empty(); }

 private:
  /// The length of a list whose items take at least a word each.
  std::size_t length();

  std::span<const std::uint64_t> rest_;
};

template <class... T>
Words to_words(const T&... values) {
  WordWriter writer;
  (writer.write(values), ...);
  return writer.take();
}

template <class T>
T from_words(std::span<const std::uint64_t> words) {
  T value{};
  WordReader(words).read(value);
  return value;
}

}  // namespace telescope
