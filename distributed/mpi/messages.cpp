#include "distributed/mpi/messages.hpp"

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/array.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <sstream>

namespace telescope {
namespace {

constexpr unsigned kArchiveFlags = boost::archive::no_header | boost::archive::no_codecvt;

/// Writes or reads, as the archive does.
template <class Archive, class T>
void pass_through_archive(Archive& archive, T& value) {
  if constexpr (HasFields<std::remove_const_t<T>>) {
    std::apply([&archive](auto&... field) { (pass_through_archive(archive, field), ...); },
               T::fields(value));
  } else {
    archive & value;
  }
}

template <std::size_t kIndex = 0>
Message blank_message(std::size_t index) {
  if constexpr (kIndex == std::variant_size_v<Message>) {
    throw std::runtime_error("a rank sent an unknown message: do all run the same program?");
  } else {
    return index == kIndex ? Message(std::in_place_index<kIndex>)
                           : blank_message<kIndex + 1>(index);
  }
}

}  // namespace

std::string pack_message(const Message& message, const Words& words) {
  std::stringbuf buffer;
  boost::archive::binary_oarchive archive(buffer, kArchiveFlags);
  const std::size_t index = message.index();
  const std::size_t count = words.size();
  archive << index << count;
  std::visit([&archive](const auto& body) { pass_through_archive(archive, body); }, message);
  if (count <= kMostEnclosedWords) archive.save_binary(words.data(), 8 * count);
  return buffer.str();
}

Message unpack_message(const std::string& bytes, Words& words) {
  std::stringbuf buffer(bytes);
  boost::archive::binary_iarchive archive(buffer, kArchiveFlags);
  std::size_t index = 0;
  std::size_t count = 0;
  archive >> index >> count;
  Message message = blank_message(index);
  std::visit([&archive](auto& body) { pass_through_archive(archive, body); }, message);
  words.resize(count);
  if (count <= kMostEnclosedWords) archive.load_binary(words.data(), 8 * count);
  return message;
}

}  // namespace telescope
