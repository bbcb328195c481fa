// USR1, TERM and INT, taken out of the signal handler to a thread that may do anything.
#pragma once

#include <functional>
#include <thread>

namespace telescope {

/// There is one at a time. It restores the earlier handlers when it ends.
class SignalWatch {
 public:
  /// From here on the signals no longer end the process. They wait for `start`.
  SignalWatch();
  ~SignalWatch();

  /// Calls the function on a thread of its own, for the first signal.
  void start(std::function<void(int signal)> react);
  /// Waits for a call that has begun, and makes no other.
  void stop();
  /// Acts as if the signal had come to this process.
  static void relay(int signal);

 private:
  std::thread thread_;
};

}  // namespace telescope
