// A computation on a thread of its own, which never touches Python. The interpreter's thread only
// waits for it, and so can draw progress and answer Ctrl-C whatever the engine is doing.
#pragma once

#include <any>
#include <telescope/telescope.hpp>

namespace telescope::python {

class Call {
 public:
  /// The settings come with this call's callbacks.
  using Work = std::function<std::any(const Settings&)>;

  Call(Settings settings, Work work);

  /// Whether the work has ended, after waiting for that at most so long.
  bool wait(double seconds) const;
  /// Once it has ended, and once only: what the work returned, or else its exception.
  std::any take_result();

  Progress progress() const;
  std::vector<std::string> take_warnings();

  /// Saves the finished tasks, and then cancels the work. It does not wait for either.
  void stop();
  /// What `stop` has saved, or none if it is still saving.
  std::optional<std::string> saved() const;

  /// For the end of the interpreter. It stops all calls and waits until their work is saved. One
  /// that is still in a long step does not keep the process from ending.
  static void stop_all();

 private:
  struct State;
  explicit Call(std::shared_ptr<State> state) : state_(std::move(state)) {}

  std::shared_ptr<State> state_;
};

}  // namespace telescope::python
