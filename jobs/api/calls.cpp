// From the public settings to the options and the run of an operation.
#include <fmt/core.h>

#include <mutex>
#include <thread>
#include <utility>

#include "core/errors.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/transport/thread_pool.hpp"
#include "jobs/api/access.hpp"
#include "jobs/api/operations/settings.hpp"

namespace telescope {
namespace {

std::optional<FrameKind> frame_for(FrameChoice choice) {
  switch (choice) {
    case FrameChoice::kAuto:
      return std::nullopt;
    case FrameChoice::kSimple:
      return FrameKind::kSimple;
    case FrameChoice::kDerivatives:
      return FrameKind::kDerivatives;
  }
  throw InputError(fmt::format("there is no frame {}", static_cast<int>(choice)));
}

VariableOrder order_for(OrderChoice choice) {
  switch (choice) {
    case OrderChoice::kListed:
      return VariableOrder::kListed;
    case OrderChoice::kProbe:
      return VariableOrder::kProbed;
  }
  throw InputError(fmt::format("there is no order of integration {}", static_cast<int>(choice)));
}

std::optional<Cycles> cycles_for(CyclesChoice choice) {
  switch (choice) {
    case CyclesChoice::kAuto:
      return std::nullopt;
    case CyclesChoice::kAll:
      return Cycles::kAll;
    case CyclesChoice::kResidues:
      return Cycles::kResidues;
  }
  throw InputError(fmt::format("there is no choice of cycles {}", static_cast<int>(choice)));
}

SolveOptions solve_options_for(const Settings& settings) {
  if (settings.max_order)
    require_integer("--max-order", std::to_string(*settings.max_order), 0, kMostOrder);
  require_choice("--method", settings.method, method_choices());
  return {.method = settings.method,
          .frame = frame_for(settings.frame),
          .seed = settings.seed,
          .max_order = settings.max_order,
          .first = settings.first,
          .certificate = settings.certificate,
          .order = order_for(settings.order),
          .cycles = cycles_for(settings.cycles)};
}

SessionOptions session_options_for(const Settings& settings, MasterProcess& process) {
  if (settings.threads > 0)
    require_integer("--threads", std::to_string(settings.threads), 1, kMostThreads);
  return {.threads = settings.threads,
          .store = settings.store,
          .no_store = settings.store.empty() && !settings.automatic_store,
          .quiet = true,
          .process = &process};
}

Progress progress_of(const Tracker& tracker) {
  Progress progress{.stage = tracker.activity(), .seconds_elapsed = tracker.elapsed()};
  if (const Outlook outlook = tracker.outlook(); outlook.stage == progress.stage) {
    progress.tasks_done = outlook.done;
    progress.tasks_total = outlook.done + outlook.left;
    progress.seconds_left = outlook.seconds_left();
  }
  return progress;
}

Observer observer_for(const Settings& settings) {
  Observer observer;
  if (settings.on_progress) {
    observer.on_step = [&settings](const Tracker& tracker) {
      call_caller([&] { settings.on_progress(progress_of(tracker)); });
    };
  }
  if (settings.should_cancel) {
    observer.on_pause = [&settings] {
      call_caller([&] {
        if (settings.should_cancel())
          throw Error(Error::Kind::kCancelled, "the computation was cancelled");
      });
    };
  }
  return observer;
}

/// A run that ends early leaves its running tasks behind, and no thread may outlast a call.
struct WaitForAbandonedTasks {
  ~WaitForAbandonedTasks() {
    while (ThreadPool::any_own_busy()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
};

/// Hands the engine's messages to the caller on the caller's thread, whichever thread says them.
class WarningsForCaller {
 public:
  explicit WarningsForCaller(const Settings& settings) : settings_(settings) {}

  void add(const std::string& message) {
    {
      const std::lock_guard lock(mutex_);
      waiting_.push_back(message);
    }
    if (std::this_thread::get_id() == caller_) deliver();
  }

  void deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<std::string> messages = std::exchange(waiting_, {});
    lock.unlock();
    if (!settings_.on_warning) return;
    for (const std::string& message : messages) call_caller([&] { settings_.on_warning(message); });
  }

 private:
  const Settings& settings_;
  const std::thread::id caller_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::vector<std::string> waiting_;
};

/// The function for Settings::on_start, which may be called when the process is gone.
std::function<std::string()> saver_for(const std::weak_ptr<MasterProcess>& process) {
  return [process] {
    std::string sentence;
    if (const auto alive = process.lock()) call_engine([&] { sentence = alive->save(); });
    return sentence;
  };
}

}  // namespace

void call_operation(const Settings& settings,
                    const std::function<void(const SolveOptions&, Run&)>& work) {
  call_engine([&] {
    WarningsForCaller warnings(settings);
    const ConsoleDiversion diversion([&](const std::string& message) { warnings.add(message); });
    const SolveOptions options = solve_options_for(settings);
    const WaitForAbandonedTasks waiting;
    const auto process =
        std::make_shared<MasterProcess>(task_kinds_of_runs(), std::vector{own_seat()}, nullptr);
    if (settings.on_start) call_caller([&] { settings.on_start(saver_for(process)); });
    Run run(session_options_for(settings, *process), observer_for(settings));
    if (settings.automatic_store) run.add_observer({.on_pause = [&] { warnings.deliver(); }});
    try {
      work(options, run);
    } catch (const ForCaller&) {
      run.stop();
      warnings.deliver();
      throw;
    } catch (...) {
      // A job that is refused starts no automatic store.
      if (!settings.store.empty()) run.stop();
      throw;
    }
    run.finish();
    warnings.deliver();
  });
}

}  // namespace telescope
