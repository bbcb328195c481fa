#include "distributed/progress/console.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <mutex>
#include <utility>

namespace telescope {
namespace {

thread_local const ConsoleDiversion::Listener* console_listener = nullptr;

void write_to_console(const std::string& text, bool transient) {
  static std::mutex mutex;
  static bool transient_shown = false;
  const std::lock_guard lock(mutex);
  const std::string bytes = (transient_shown ? "\r\033[K" : "") + text;
  std::fwrite(bytes.data(), 1, bytes.size(), stderr);
  transient_shown = transient && !text.empty();
}

}  // namespace

void say(const std::string& message) {
  if (console_listener != nullptr && *console_listener) return (*console_listener)(message);
  write_to_console("telescope: " + message + '\n', false);
}

ConsoleDiversion::Listener ConsoleDiversion::current() {
  return console_listener != nullptr ? *console_listener : nullptr;
}

ConsoleDiversion::ConsoleDiversion(Listener listener)
    : listener_(std::move(listener)), earlier_(std::exchange(console_listener, &listener_)) {}

ConsoleDiversion::~ConsoleDiversion() { console_listener = earlier_; }

void show_transient(const std::string& text) { write_to_console(text, true); }

std::string duration_text(double seconds) {
  if (seconds < 10) return fmt::format("{:.1f} s", seconds);
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  if (seconds < 7200) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 172800) return fmt::format("{:.1f} h", seconds / 3600);
  return fmt::format("{:.1f} days", seconds / 86400);
}

}  // namespace telescope
