// Progress on standard error: a bar on a terminal, and occasional plain lines in a log.
#pragma once

#include <condition_variable>
#include <thread>

#include "distributed/progress/tracker.hpp"

namespace telescope {

class ProgressDisplay {
 public:
  /// `integrals` is the number of integrations of the job.
  ProgressDisplay(const Tracker& tracker, std::size_t integrals);
  ~ProgressDisplay() { stop(); }

  /// Erases the bar for good. Any thread may call it.
  void stop();

 private:
  void keep_showing();
  std::string line(bool with_bar) const;

  const Tracker& tracker_;
  const std::size_t integrals_;
  std::mutex mutex_;
  std::condition_variable stopping_;
  bool stopped_ = false;
  std::once_flag joined_;
  std::thread thread_;
};

/// The end of a line of progress. It promises an end only if the stage foresees one.
std::string time_left_text(const Outlook& outlook);

}  // namespace telescope
