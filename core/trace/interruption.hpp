// A way to end long work that hands out no tasks, such as a plan or a check.
#pragma once

#include <functional>

namespace telescope {

/// While it lasts, the traces of this thread call its function every so many operations. The
/// function ends the work by throwing something that is no std::exception, so that nothing in
/// between takes it for a failure of its own. An inner one hides an outer one.
class Interruption {
 public:
  /// An empty function only hides.
  explicit Interruption(std::function<void()> check);
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  /// Calls this thread's function, if it has one. Any long loop may do so.
  static void allow();

 private:
  const std::function<void()> check_;
  const Interruption* const outer_;
};

}  // namespace telescope
