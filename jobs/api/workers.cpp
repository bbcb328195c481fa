#include "jobs/api/workers.hpp"

#include <thread>

#include "core/telescoping/stages/solve.hpp"
#include "jobs/api/access.hpp"
#include "jobs/output/decimal_stream.hpp"

namespace telescope {

LibraryWorkers::LibraryWorkers(const Settings& settings, Tracker& tracker, Store* store)
    : settings_(settings), tracker_(tracker) {
  Crew crew{all_task_kinds(), {tracker.outlook().threads}, {host_name()}};
  crew.kinds.push_back(decimal_task_kind());
  master_.emplace(std::move(crew), tracker, store, nullptr);
}

LibraryWorkers::~LibraryWorkers() {
  master_.reset();
  while (ThreadPool::any_busy()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

Tracker LibraryWorkers::tracker_for(const Settings& settings) {
  const Seat seat = own_seat();
  const std::size_t threads = settings.threads > 0 ? settings.threads : share_cores({&seat, 1})[0];
  return Tracker({{.threads = threads, .usage = seat.usage}});
}

void LibraryWorkers::run(const Batch& batch) {
  Batch watched = batch;
  watched.task = [&](std::size_t index) {
    throw_if_cancelled();
    return batch.task(index);
  };
  watched.accept = [&](std::size_t index, Words words) {
    batch.accept(index, std::move(words));
    report_progress();
    throw_if_cancelled();
  };
  master_->run(watched);
}

void LibraryWorkers::enter(const std::string& stage) {
  master_->enter(stage);
  report_progress();
  throw_if_cancelled();
}

void LibraryWorkers::report_progress() const {
  if (!settings_.on_progress) return;
  Progress progress{.stage = tracker_.activity(), .seconds_elapsed = tracker_.elapsed()};
  if (const Outlook outlook = tracker_.outlook(); outlook.stage == progress.stage) {
    progress.tasks_done = outlook.done;
    progress.tasks_total = outlook.done + outlook.left;
    progress.seconds_left = outlook.seconds_left();
  }
  call_caller([&] { settings_.on_progress(progress); });
}

void LibraryWorkers::throw_if_cancelled() const {
  if (!settings_.should_cancel) return;
  call_caller([this] {
    if (settings_.should_cancel())
      throw Error(Error::Kind::kCancelled, "the computation was cancelled");
  });
}

}  // namespace telescope
