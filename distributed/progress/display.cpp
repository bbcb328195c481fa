#include "distributed/progress/display.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "distributed/progress/console.hpp"

namespace telescope {
namespace {

constexpr std::size_t kProgressBarWidth = 20;

bool console_is_terminal() {
  const char* type = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (type == nullptr || std::string(type) != "dumb");
}

/// A line that wraps could not be erased.
std::string cut_to_terminal(const std::string& text) {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return text.substr(0, (known ? size.ws_col : 80) - 1);
}

}  // namespace

ProgressDisplay::ProgressDisplay(const Tracker& tracker, std::size_t integrals)
    : tracker_(tracker), integrals_(integrals), thread_([this] { keep_showing(); }) {}

void ProgressDisplay::stop() {
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
  }
  stopping_.notify_one();
  std::call_once(joined_, [this] { thread_.join(); });
}

void ProgressDisplay::keep_showing() {
  const bool terminal = console_is_terminal();
  std::unique_lock lock(mutex_);
  while (true) {
    const double pause = terminal ? 0.2 : std::clamp(tracker_.elapsed() / 4, 5.0, 600.0);
    if (stopping_.wait_for(lock, std::chrono::duration<double>(pause), [this] { return stopped_; }))
      break;
    terminal ? show_transient(cut_to_terminal(line(true))) : say(line(false));
  }
  show_transient("");
}

std::string ProgressDisplay::line(bool with_bar) const {
  const Outlook outlook = tracker_.outlook();
  const std::string activity = tracker_.activity();
  std::string text = duration_text(tracker_.elapsed()) + ", ";
  if (integrals_ > 1 && outlook.round < integrals_)
    text += fmt::format("integral {} of {}, ", outlook.round + 1, integrals_);
  text += activity;
  const std::size_t total = outlook.done + outlook.left;
  if (activity != outlook.stage || total == 0) return text;
  const std::size_t filled = kProgressBarWidth * outlook.done / total;
  text += with_bar
              ? " [" + std::string(filled, '#') + std::string(kProgressBarWidth - filled, '.') + ']'
              : ":";
  text += fmt::format(" {}/{} tasks", outlook.done, total);
  return text + time_left_text(outlook);
}

std::string time_left_text(const Outlook& outlook) {
  const std::optional<double> seconds = outlook.seconds_left();
  if (!seconds) return "";
  if (outlook.is_foreseen) return ", about " + duration_text(*seconds) + " left in this stage";
  // A short wait would read as the end of the job.
  constexpr double kWorthSaying = 60;
  return *seconds < kWorthSaying ? "" : ", " + duration_text(*seconds) + " for these, then more";
}

}  // namespace telescope
