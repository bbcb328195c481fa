// What the master asks of another rank besides a task's result.
#pragma once

#include <string>

#include "core/arithmetic/words.hpp"

namespace telescope {

/// Asks a rank to put a result into the store itself, if it sees the store's directory.
struct Keeping {
  std::string directory;  ///< Absolute; empty if the result is not to be stored.
  /// A file there that only this run has, by which a rank knows that it is the same directory.
  std::string mark;
  Words job;  ///< The digest in every file of the store.
  std::uint64_t revision = 0;
  std::uint64_t milliseconds_to_wait = 0;  ///< For more results that can share a file.
  std::string stage;
  Words progress;  ///< The round, tasks done, tasks left, microseconds a task, and threads.

  static auto fields(auto& self) {
    return std::tie(self.directory, self.mark, self.job, self.revision, self.milliseconds_to_wait,
                    self.stage, self.progress);
  }
};

}  // namespace telescope
