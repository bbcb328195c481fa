#include "distributed/store/shared_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <numeric>
#include <set>
#include <system_error>

#include "distributed/process/machine.hpp"
#include "distributed/store/raw_file.hpp"

namespace telescope {
namespace {

/// Of up to two megabytes each.
constexpr std::size_t kMostReturnedParts = 32;

/// The first part of each owner, then the second of each, and so on.
std::vector<std::size_t> owners_in_turn(const std::vector<std::size_t>& owners) {
  std::map<std::size_t, std::size_t> counts;
  std::vector<std::size_t> turns;
  turns.reserve(owners.size());
  for (const std::size_t owner : owners) turns.push_back(counts[owner]++);
  std::vector<std::size_t> order(owners.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t part) { return turns[part]; });
  return order;
}

/// Returns whether any task has returned its bytes.
bool fill_parts(const FileTasks& file, std::span<const std::size_t> chosen, Executor& executor) {
  std::map<std::size_t, Words> early;
  std::size_t next = 0;
  bool returned = false;
  const auto accept = [&](std::size_t i, Words answer) {
    for (early.emplace(i, std::move(answer)); early.contains(next); early.erase(next++)) {
      const FilePart& part = file.parts[chosen[next]];
      const std::string_view bytes = part.left_in(early[next]);
      if (!bytes.empty()) file.write(part, bytes);
      returned |= !bytes.empty();
    }
  };
  executor.run({file.stage, chosen.size(), [&](std::size_t i) { return file.task(chosen[i]); },
                accept, false});
  return returned;
}

}  // namespace

Verbatim FilePart::place(std::string_view bytes) const {
  if (bytes.size() != size) throw Inconsistent("a part of a file does not have the planned size");
  try {
    if (!path.empty()) {
      const RawFile file(path, O_WRONLY);
      file.write(offset, bytes.data(), bytes.size());
      host == host_name() ? file.start_sync(offset, size) : file.sync();
      return {sealed({})};
    }
  } catch (const std::system_error&) {
    // If the master cannot write them either, it says why.
  }
  Words words;
  words.reserve(size / 8 + 2);
  words.resize((size + 7) / 8);
  std::memcpy(words.data(), bytes.data(), size);
  return {sealed(std::move(words))};
}

std::string_view FilePart::left_in(const Words& answer) const {
  const std::span<const std::uint64_t> words = unsealed(answer);
  if (words.empty() && !path.empty()) return {};
  if (words.size() != (size + 7) / 8) throw Inconsistent("a part of a file is incomplete");
  return {reinterpret_cast<const char*>(words.data()), size};
}

void fill_file(const FileTasks& file, Executor& executor) {
  if (file.parts.empty()) return;
  const bool is_stream = file.parts.front().path.empty();
  std::vector<std::size_t> order = owners_in_turn(file.owners);
  if (is_stream) std::ranges::sort(order);
  // One part of each owner shows whether all of them see the file.
  const std::size_t owners = std::set(file.owners.begin(), file.owners.end()).size();
  std::span<const std::size_t> rest = order;
  bool returned = is_stream;
  while (!rest.empty()) {
    const std::size_t done = order.size() - rest.size();
    const std::size_t limit = returned ? kMostReturnedParts : done < owners ? owners : rest.size();
    const std::size_t count = std::min(rest.size(), limit);
    returned |= fill_parts(file, rest.first(count), executor);
    rest = rest.subspan(count);
  }
}

}  // namespace telescope
