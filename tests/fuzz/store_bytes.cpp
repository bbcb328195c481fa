// A store with any damage to one of its files is either refused or gives what was stored.
//
// The first byte chooses the file. Each further four change one byte of it, or cut it off there.
#include <cstdint>
#include <cstdlib>

#include "distributed/session.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

constexpr const char* kWholeStore = TELESCOPE_SOURCE_DIR "/tests/fixtures/version-1";

std::string damaged(std::string bytes, std::span<const std::uint8_t> edits) {
  for (; edits.size() >= 4 && !bytes.empty(); edits = edits.subspan(4)) {
    const std::size_t place = (edits[0] + 256 * edits[1]) % bytes.size();
    bytes[place] = static_cast<char>(edits[2]);
    if (edits[3] == 255) bytes.resize(place);
  }
  return bytes;
}

void abort_if_misread(const std::function<bool()>& reads_as_stored) {
  try {
    if (!reads_as_stored()) std::abort();
  } catch (const std::runtime_error&) {
    return;
  }
}

void read_damaged_store(std::size_t chosen, std::span<const std::uint8_t> edits) {
  static const auto files = folder_bytes(kWholeStore);
  static const Result result = stored_result(kWholeStore);
  static const Words connection = to_words(stored_connection(kWholeStore));
  static const JobRecord job = stored_job(kWholeStore);
  static const ScratchFolder store;
  std::size_t index = 0;
  for (const auto& [name, bytes] : files)
    set_file_bytes(store / name, index++ == chosen % files.size() ? damaged(bytes, edits) : bytes);
  abort_if_misread([] { return stored_result(store.path()).telescopers == result.telescopers; });
  abort_if_misread([] { return to_words(stored_connection(store.path())) == connection; });
  abort_if_misread([] { return stored_job(store.path()).text == job.text; });
  abort_if_misread([] { return !store_status(store.path()).empty(); });
}

}  // namespace
}  // namespace telescope

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0) telescope::read_damaged_store(data[0], {data + 1, size - 1});
  return 0;
}
