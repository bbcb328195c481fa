// Running out of memory, as an event at which the program can still save and speak.
#pragma once

#include <new>
#include <string>

namespace telescope {

/// Stands for a shortage of memory among the signals that SignalWatch relays.
constexpr int kMemorySignal = 1000;

/// There is one at a time, and only the program has it. While it lasts, a failure of `new` is
/// noted before it throws. GMP and FLINT cannot bear a failure, so their thread relays
/// kMemorySignal and then waits for the end of the process.
class MemoryWatch {
 public:
  MemoryWatch();
  MemoryWatch(const MemoryWatch&) = delete;
  ~MemoryWatch();

  /// Only the first call counts, and none without a watch. `rank` is 0 for this process.
  static void note_shortage(int rank = 0);
  /// The rank that ran short, or -1.
  static int short_rank();
  /// Frees what was set aside for saving the work.
  static void release_reserve();

 private:
  const std::new_handler earlier_;
};

/// The message of an exception, in plain words if it means a lack of memory.
std::string failure_text(const std::exception& error);

}  // namespace telescope
