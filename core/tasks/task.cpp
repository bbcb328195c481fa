#include "core/tasks/task.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <stdexcept>

#include "core/tasks/depot.hpp"

namespace telescope {

Digest digest_of(std::span<const std::uint64_t> words) {
  const XXH128_hash_t hash = XXH3_128bits(words.data(), words.size_bytes());
  return {hash.high64, hash.low64};
}

const Words& SharedInput::words() const {
  const std::lock_guard lock(mutex_);
  if (encode_) words_ = encode_();
  encode_ = nullptr;
  return words_;
}

Digest Task::key() const {
  const Digest input = shared ? shared->identity() : Digest{};
  const Digest own = digest_of(arguments);
  return digest_of(to_words(kind, input[0], input[1], own[0], own[1]));
}

Words compute_task(std::span<const TaskKind> kinds, const Task& task) {
  const auto kind = std::ranges::find(kinds, task.kind, &TaskKind::name);
  if (kind == kinds.end()) throw std::logic_error("unknown kind of task: " + task.kind);
  if (!task.depot) return kind->run(task);
  Task supplied{task.kind, task.shared, task.arguments};
  task.depot->shelf->take(task.route, supplied.arguments);
  return kind->run(supplied);
}

void keep_returned(const Route& route, Words& result) {
  if (result.size() > route.returned)
    result = Words(result.begin(), result.begin() + route.returned);
}

Words run_task(std::span<const TaskKind> kinds, const Task& task) {
  Words result = compute_task(kinds, task);
  if (task.depot) task.depot->deliver(task.route, result);
  keep_returned(task.route, result);
  return result;
}

}  // namespace telescope
