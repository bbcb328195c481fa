#include "jobs/python/binding/call.hpp"

#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>

namespace telescope::python {

struct Call::State {
  static inline std::mutex all_mutex;
  static inline std::vector<std::weak_ptr<State>> all;

  /// Changes members under the lock, and wakes those who wait.
  template <class Change>
  void update(const Change& change) {
    const std::lock_guard lock(mutex);
    change();
    changed.notify_all();
  }

  const pid_t process = getpid();  ///< A forked child has none of the threads.
  std::atomic<bool> cancelled{false};
  std::mutex mutex;
  std::condition_variable changed;
  Progress progress;
  std::vector<std::string> warnings;
  std::function<std::string()> save;
  bool stopping = false;
  std::optional<std::string> saved;
  bool ended = false;
  std::any result;
  std::exception_ptr failure;
};

namespace {

/// The thread and those that it starts leave signals to the interpreter's. Sage's handlers jump
/// into the stack of that thread.
void start_without_signals(std::function<void()> work) {
  sigset_t blocked;
  sigset_t before;
  sigfillset(&blocked);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  try {
    std::thread(std::move(work)).detach();
  } catch (const std::system_error& error) {
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    throw Error(Error::Kind::kFailure, std::string("cannot start a thread: ") + error.what());
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

/// A thread that still computes must not see the static objects destroyed. False if this system
/// cannot arrange that.
bool skip_destructors_at_exit() {
#ifdef __GLIBC__
  const auto leave = [](int status, void* /*unused*/) {
    std::fflush(nullptr);
    std::_Exit(status);
  };
  return on_exit(leave, nullptr) == 0;
#else
  return false;
#endif
}

}  // namespace

Call::Call(Settings settings, Work work) : state_(std::make_shared<State>()) {
  State& state = *state_;  // The thread below keeps it alive.
  settings.on_progress = [&state](const Progress& progress) {
    const std::lock_guard lock(state.mutex);
    state.progress = progress;
  };
  settings.on_warning = [&state](const std::string& message) {
    state.update([&] { state.warnings.push_back(message); });
  };
  settings.on_start = [&state](std::function<std::string()> save) {
    state.update([&] { state.save = std::move(save); });
  };
  settings.should_cancel = [&state] { return state.cancelled.load(); };
  {
    const std::lock_guard lock(State::all_mutex);
    std::erase_if(State::all, [](const auto& other) { return other.expired(); });
    State::all.push_back(state_);
  }
  start_without_signals([state = state_, settings = std::move(settings), work = std::move(work)] {
    std::any result;
    std::exception_ptr failure;
    try {
      result = work(settings);
    } catch (...) {
      failure = std::current_exception();
    }
    state->update([&] {
      state->result = std::move(result);
      state->failure = failure;
      state->ended = true;
    });
  });
}

bool Call::wait(double seconds) const {
  std::unique_lock lock(state_->mutex);
  return state_->changed.wait_for(lock, std::chrono::duration<double>(seconds), [this] {
    return state_->ended && state_->stopping == state_->saved.has_value();
  });
}

std::any Call::take_result() {
  const std::lock_guard lock(state_->mutex);
  if (state_->failure) std::rethrow_exception(state_->failure);
  return std::exchange(state_->result, {});
}

Progress Call::progress() const {
  const std::lock_guard lock(state_->mutex);
  return state_->progress;
}

std::vector<std::string> Call::take_warnings() {
  const std::lock_guard lock(state_->mutex);
  return std::exchange(state_->warnings, {});
}

void Call::stop() {
  const std::lock_guard lock(state_->mutex);
  if (state_->stopping || state_->ended) return;
  start_without_signals([state = state_, save = state_->save] {
    std::string sentence;
    try {
      if (save) sentence = save();
    } catch (const std::exception& error) {
      sentence = error.what();
    }
    state->cancelled = true;
    state->update([&] { state->saved = std::move(sentence); });
  });
  state_->stopping = true;
}

std::optional<std::string> Call::saved() const {
  const std::lock_guard lock(state_->mutex);
  return state_->stopping ? state_->saved : "";
}

void Call::stop_all() {
  std::vector<Call> calls;
  {
    const std::lock_guard lock(State::all_mutex);
    for (const auto& known : State::all)
      if (auto state = known.lock(); state && state->process == getpid())
        calls.push_back(Call(std::move(state)));
  }
  if (calls.empty()) return;
  constexpr double kMoment = 0.01;
  for (Call& call : calls) call.stop();
  const bool may_leave = skip_destructors_at_exit();
  for (const Call& call : calls)
    while (!call.wait(kMoment))
      if (may_leave && call.saved()) break;
}

}  // namespace telescope::python
