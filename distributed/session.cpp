#include "distributed/session.hpp"

#include <fmt/core.h>

#include <cstring>
#include <fstream>
#include <utility>

#include "core/errors.hpp"
#include "distributed/master/master.hpp"
#include "distributed/process/memory.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/progress/display.hpp"
#include "distributed/progress/report.hpp"
#include "distributed/store/milestones.hpp"

namespace telescope {
namespace {

Crew crew_of_process(const MasterProcess& process, std::size_t threads) {
  Crew crew{process.kinds(), share_cores(process.seats()), {}, process.remote()};
  if (threads > 0) crew.threads.assign(crew.threads.size(), threads);
  for (const Seat& seat : process.seats()) crew.hosts.push_back(seat.host);
  return crew;
}

std::vector<Totals::Rank> opening_totals(const MasterProcess& process, const Crew& crew) {
  std::vector<Totals::Rank> ranks;
  ranks.reserve(crew.threads.size());
  for (std::size_t rank = 0; rank < crew.threads.size(); ++rank)
    ranks.push_back({.threads = crew.threads[rank], .usage = process.seats()[rank].usage});
  return ranks;
}

void write_session_file(const std::string& path, const std::string& text) {
  std::ofstream file(path);
  file << text << std::flush;
  if (!file)
    throw std::runtime_error(fmt::format("cannot write {}: {}", path, std::strerror(errno)));
}

void check_round_options(const SessionOptions& options, const MasterProcess& process) {
  if (!options.shard && options.collect == 0) return;
  const std::string option = options.shard ? "--shard" : "--collect";
  if (options.store.empty()) throw InputError(option + " needs --store, where the shards meet");
  if (process.remote() != nullptr)
    throw InputError(option + " runs without MPI: start it without a launcher");
}

}  // namespace

struct Session::Parts {
  Parts(const SessionOptions& given, const JobRecord* job, const Module* module);
  void write_reports(const std::string& method);
  std::string save_for_signal();

  const SessionOptions options;
  MasterProcess& process = options.process != nullptr ? *options.process : MasterProcess::current();
  const Crew crew = crew_of_process(process, options.threads);
  Tracker tracker{opening_totals(process, crew)};
  std::unique_ptr<Store> store;
  std::optional<TaskLog> task_log;
  std::optional<StoreMilestones> milestones;
  std::optional<Master> master;
  std::optional<RoundExecutor> rounds;
  std::optional<ProgressDisplay> display;
  bool finished = false;
};

Session::Parts::Parts(const SessionOptions& given, const JobRecord* job, const Module* module)
    : options(given) {
  check_round_options(options, process);
  if (job != nullptr && (!options.store.empty() || !options.no_store))
    store = std::make_unique<Store>(
        StoreOptions{options.store, options.shard.has_value(), options.module_of}, *job, *module,
        tracker);
  if (!options.record_tasks.empty()) task_log.emplace();
  milestones.emplace(store.get(), tracker);
  master.emplace(crew, tracker, store.get(), task_log ? &*task_log : nullptr);
  if (store && options.shard) {
    rounds.emplace(*master, *store, tracker, options.shard->count, options.shard->index,
                   options.threads);
  } else if (store && options.collect > 0) {
    rounds.emplace(*master, *store, tracker, options.collect, std::nullopt, options.threads);
  }
  if (!options.quiet) display.emplace(tracker, module != nullptr ? module->variables.integrals : 0);
  process.on_signal([this] { return save_for_signal(); });
}

void Session::Parts::write_reports(const std::string& method) {
  if (task_log) write_session_file(options.record_tasks, task_log->finish(tracker.entered()));
  if (!options.report.empty())
    write_session_file(options.report, report_json(tracker.totals(), method));
}

std::string Session::Parts::save_for_signal() {
  if (display) display->stop();
  const std::string stage =
      MemoryWatch::short_rank() < 0 ? "" : fmt::format("the stage was {}; ", tracker.activity());
  try {
    if (store) store->flush(true);
  } catch (const std::runtime_error& error) {
    if (stage.empty()) throw;
    return stage + error.what();
  }
  if (!options.report.empty())
    write_session_file(options.report, report_json(tracker.totals(), ""));
  const std::string path = store ? store->path() : "";
  if (path.empty()) return stage + "there is no store, so nothing is saved";
  return fmt::format("{}the work is saved, and `telescope run {}` continues it", stage, path);
}

Session::Session(const SessionOptions& options, const JobRecord& job, const Module& module)
    : parts_(std::make_unique<Parts>(options, &job, &module)) {}

Session::Session(const SessionOptions& options)
    : parts_(std::make_unique<Parts>(options, nullptr, nullptr)) {}

Session::~Session() {
  if (std::uncaught_exceptions() > 0 && MemoryWatch::short_rank() >= 0)
    parts_->process.stop_for_signal(kMemorySignal);
  end_progress();
  if (!parts_->finished) {
    try {
      if (parts_->store && !parts_->store->failed()) parts_->store->flush();
      parts_->write_reports("");
    } catch (const std::exception& error) {
      say(error.what());
    }
  }
  parts_->process.on_signal(nullptr);
}

Executor& Session::executor() {
  return parts_->rounds ? static_cast<Executor&>(*parts_->rounds) : *parts_->master;
}

Milestones& Session::milestones() { return *parts_->milestones; }

const Tracker& Session::tracker() const { return parts_->tracker; }

void Session::end_progress() {
  if (parts_->display) parts_->display->stop();
}

void Session::finish(const std::string& method) {
  end_progress();
  parts_->finished = true;
  if (parts_->store) {
    parts_->tracker.enter("store");
    parts_->store->flush();
  }
  parts_->write_reports(method);
}

void Session::stop() {
  end_progress();
  if (std::exchange(parts_->finished, true)) return;
  if (parts_->store && !parts_->store->failed()) parts_->store->flush(true);
  parts_->write_reports("");
}

}  // namespace telescope
