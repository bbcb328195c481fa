// What comes back from a task, whether a thread or another rank ran it.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <string>

#include "core/tasks/task.hpp"
#include "distributed/process/machine.hpp"

namespace telescope {

/// Names one handing out of one task.
using Ticket = std::uint64_t;

/// The type of the exception that a task threw.
enum class Failure {
  kNone,
  kInconsistent,
  kUnlucky,
  kInputError,
  kNoTelescoper,
  kOutOfMemory,
  kOther,
  kCancelled
};

/// Ends a task that nobody needs any more, at its next Interruption.
struct Cancelled {};

/// All of an outcome but its words.
struct Receipt {
  Ticket ticket = 0;
  Failure failure = Failure::kNone;
  std::string message;
  double seconds = 0;
  double cpu_seconds = 0;
  Usage usage;            ///< Of the process, if it is another rank.
  std::size_t words = 0;  ///< Of the whole result, like the next.
  Digest digest{};
  bool is_stored = false;  ///< The rank has put the result into the store itself.

  static auto fields(auto& self) {
    return std::tie(self.ticket, self.failure, self.message, self.seconds, self.cpu_seconds,
                    self.usage, self.words, self.digest, self.is_stored);
  }
};

struct Outcome {
  int rank = 0;
  Receipt receipt;
  Words words;
};

/// Runs and times a task. An exception becomes part of the outcome. The parts of the result go
/// to their owners, but the outcome still has all of it.
Outcome perform_task(std::span<const TaskKind> kinds, Ticket ticket, const Task& task,
                     const std::atomic<bool>* cancelled = nullptr);

/// Throws the exception of a failed task again, with `origin` before its message.
[[noreturn]] void throw_failure(const Receipt& receipt, const std::string& origin);

/// Outcomes on their way to the thread that hands out the tasks.
class Inbox {
 public:
  void put(Outcome outcome);
  /// Sleeps until there is one, or until the time is up.
  std::optional<Outcome> take(double seconds);

 private:
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::deque<Outcome> outcomes_;
};

}  // namespace telescope
