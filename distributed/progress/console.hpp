// Standard error, which messages share with the progress bar. Any thread may call these.
#pragma once

#include <functional>
#include <string>

namespace telescope {

/// Prints a line, with the program's name before it.
void say(const std::string& message);
/// Replaces the terminal's last line, which the next message erases. Empty text clears it.
void show_transient(const std::string& text);

/// While it lasts, what this thread says goes to the listener instead.
class ConsoleDiversion {
 public:
  using Listener = std::function<void(const std::string&)>;

  /// That of this thread, for a thread that it starts. An empty one diverts nothing.
  static Listener current();

  explicit ConsoleDiversion(Listener listener);
  ConsoleDiversion(const ConsoleDiversion&) = delete;
  ~ConsoleDiversion();

 private:
  const Listener listener_;
  const Listener* const earlier_;
};

/// `0.4 s`, `12 s`, `5 min`, `3.5 h` or `2.0 days`.
std::string duration_text(double seconds);

}  // namespace telescope
