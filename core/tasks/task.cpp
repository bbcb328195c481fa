#include "core/tasks/task.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <stdexcept>

namespace telescope {

Digest digest_of(std::span<const std::uint64_t> words) {
  const XXH128_hash_t hash = XXH3_128bits(words.data(), words.size_bytes());
  return {hash.high64, hash.low64};
}

Digest Task::key() const {
  const Digest input = shared ? shared->identity() : Digest{};
  const Digest own = digest_of(arguments);
  return digest_of(to_words(kind, input[0], input[1], own[0], own[1]));
}

Words run_task(std::span<const TaskKind> kinds, const Task& task) {
  for (const TaskKind& kind : kinds)
    if (kind.name == task.kind) return kind.run(task);
  throw std::logic_error("unknown kind of task: " + task.kind);
}

}  // namespace telescope
