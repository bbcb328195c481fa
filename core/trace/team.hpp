// The threads among which a trace may share its work.
#pragma once

#include <cstddef>
#include <functional>

namespace telescope {

/// While it lasts, Trace::in_parallel uses it on this thread. An inner one hides an outer one.
class Team {
 public:
  using Work = std::function<void(std::size_t)>;
  /// Calls the work with each number below the count, and returns when no call is running.
  using Sharing = std::function<void(std::size_t count, const Work&)>;

  explicit Team(Sharing share);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// Through this thread's team, or else one call after another.
  static void share(std::size_t count, const Work& work);

 private:
  const Sharing share_;
  const Team* const outer_;
};

}  // namespace telescope
