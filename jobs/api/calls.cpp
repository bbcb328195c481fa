// From the public settings to the options and the run of an operation.
#include <fmt/core.h>

#include <thread>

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
          .no_store = settings.store.empty(),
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
    while (ThreadPool::any_busy()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
};

}  // namespace

void call_operation(const Settings& settings,
                    const std::function<void(const SolveOptions&, Run&)>& work) {
  call_engine([&] {
    const ConsoleDiversion diversion([&](const std::string& message) {
      if (settings.on_warning) call_caller([&] { settings.on_warning(message); });
    });
    const SolveOptions options = solve_options_for(settings);
    const WaitForAbandonedTasks waiting;
    MasterProcess process(task_kinds_of_runs(), {own_seat()}, nullptr);
    Run run(session_options_for(settings, process), observer_for(settings));
    try {
      work(options, run);
    } catch (...) {
      run.stop();
      throw;
    }
    run.finish();
  });
}

}  // namespace telescope
