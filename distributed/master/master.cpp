#include "distributed/master/master.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/errors.hpp"
#include "distributed/master/side_work.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/store/store.hpp"
#include "distributed/transport/remote_ranks.hpp"

namespace telescope {
namespace {

/// How long the master sleeps at most before it looks for overdue tasks and a failed store.
constexpr double kMasterNapSeconds = 0.1;
/// Stored results are read no faster than they reach their owners.
constexpr std::size_t kMostUnsentBytes = std::size_t{64} << 20;

/// The threads of each rank; for a simulation, those of the ranks that this process plays.
std::vector<std::size_t> owners_threads(const Crew& crew, std::size_t workers) {
  if (crew.remote != nullptr) return crew.threads;
  const auto ranks = std::clamp<std::size_t>(environment_number("TELESCOPE_RANKS", 1), 1, workers);
  std::vector<std::size_t> threads(ranks, workers / ranks);
  return threads;
}

}  // namespace

Master::Master(Crew crew, Tracker& tracker, Store* store, TaskLog* task_log)
    : crew_(std::move(crew)),
      kinds_(std::make_shared<const std::vector<TaskKind>>(crew_.kinds)),
      threads_(std::reduce(crew_.threads.begin(), crew_.threads.end())),
      workers_(std::max(1.0, environment_number("TELESCOPE_WORKERS", threads_))),
      tracker_(tracker),
      store_(store),
      task_log_(task_log),
      pool_([inbox = inbox_](Outcome outcome) { inbox->put(std::move(outcome)); }),
      schedule_(crew_.threads),
      owners_(owners_threads(crew_, workers_), crew_.remote, schedule_) {
  if (crew_.remote != nullptr) crew_.remote->deliver_to(inbox_);
}

Master::~Master() {
  if (crew_.remote != nullptr) crew_.remote->deliver_to(nullptr);
}

void Master::run(const Batch& batch) {
  if (crew_.remote != nullptr) crew_.remote->release_unused();
  if (task_log_ != nullptr) task_log_->begin_batch(batch, tracker_.entered());
  tracker_.begin_batch(batch.stage, batch.size, batch.expected_later, batch.is_foreseen);
  tracker_.count_samples(batch.samples);
  schedule_.begin(std::max(batch.size, batch.most));
  try {
    work_through(batch);
  } catch (...) {
    end_batch();
    throw;
  }
  end_batch();
  if (task_log_ != nullptr) task_log_->end_batch();
}

void Master::work_through(const Batch& batch) {
  while (!schedule_.finished() && !(batch.is_enough && batch.is_enough())) {
    throw_if_unable();
    // Idle workers come before finished results, which can wait.
    if (const auto assignment = schedule_.next(steady_seconds())) {
      hand_out(batch, *assignment);
    } else if (auto outcome = inbox_->take(kMasterNapSeconds)) {
      take_in(batch, std::move(*outcome));
    }
  }
  tracker_.set_overdue(schedule_.overdue_tasks());
}

void Master::throw_if_unable() {
  if (store_ != nullptr) store_->throw_if_failed();
  const std::optional<int> rank = owners_.lost();
  if (!rank) return;
  if (!schedule_.excluded(*rank)) {
    say(name_of(*rank) + " has stopped answering, so the others compute its part again");
    schedule_.exclude(*rank);
  }
  stuck_bytes_ = crew_.remote->unsent_bytes();
  if (store_ != nullptr) store_->adopt_new_results();
  throw OwnerLost(name_of(*rank) + " held a part of the result");
}

void Master::end_batch() {
  for (const Schedule::Assignment& out : schedule_.end())
    out.rank == 0 ? pool_.cancel(out.ticket) : crew_.remote->cancel(out.rank, out.ticket);
  pending_.clear();
  tracker_.end_batch();
}

void Master::hand_out(const Batch& batch, const Schedule::Assignment& assignment) {
  auto [ticket, index, rank] = assignment;
  const double cpu_start = task_log_ != nullptr ? thread_cpu_seconds() : 0;
  Task task;
  Pending pending;
  std::optional<StoredResult> stored;
  try {
    task = batch.task(index);
    const bool kept = batch.keep && store_ != nullptr;
    if (kept || crew_.remote != nullptr) pending.key = task.key();
    if (kept) stored = store_->find(pending.key);
  } catch (...) {
    schedule_.withdraw(ticket);
    throw;
  }
  if (stored) {
    schedule_.withdraw(ticket);
    return reuse(batch, index, task, std::move(*stored));
  }
  pending.kind = task.kind;
  pending.takes = !task.route.rows.empty();
  if (pending.takes) schedule_.pin(ticket, rank = owners_.rank_for(task));
  if (!auditing_ && !pending.takes) pending.audit_entry = trail_.prepare(task);
  if (task_log_ != nullptr)
    pending.logged = task_log_->describe(index, task, thread_cpu_seconds() - cpu_start);
  pending.depot = task.depot;
  pending.route = {
      .row = task.route.row, .parts = task.route.parts, .returned = task.route.returned};
  if (failed_checks_ > 0 && !pending.takes) {
    // No owner may get numbers that have not been confirmed.
    pending.is_withheld = task.depot != nullptr;
    task.depot = nullptr;
    task.route = {};
  }
  pending_[index] = std::move(pending);
  schedule_.weigh(ticket, 8 * task.arguments.size());
  start(batch, ticket, rank, std::move(task));
}

void Master::reuse(const Batch& batch, std::size_t index, const Task& task, StoredResult stored) {
  schedule_.close(index);
  tracker_.count_reused(stored.seconds);
  trail_.add(trail_.prepare(task), digest_of(stored.words), stored.seconds, AuditTrail::kFromStore);
  if (task.depot) {
    while (crew_.remote != nullptr &&
           crew_.remote->unsent_bytes() > kMostUnsentBytes + stuck_bytes_) {
      throw_if_unable();
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    task.depot->deliver(task.route, stored.words);
    keep_returned(task.route, stored.words);
  }
  batch.accept(index, std::move(stored.words));
}

void Master::start(const Batch& batch, Ticket ticket, int rank, Task task) {
  const bool kept = batch.keep && store_ != nullptr;
  if (batch.shares_ahead && crew_.remote != nullptr)
    for (int other = 1; other < static_cast<int>(crew_.threads.size()); ++other)
      if (schedule_.takes_tasks(other)) crew_.remote->send_ahead(other, task.shared);
  if (rank != 0) {
    if (task.depot) owners_.involve(rank);
    const Keeping keeping = kept && task.depot ? store_->keeping(batch.stage) : Keeping{};
    return crew_.remote->submit(rank, ticket, std::move(task), crew_.threads[rank], keeping);
  }
  // If nothing else could run meanwhile, waking another thread would only cost time. But a task
  // that waits for parcels must leave the master free to notice that they will not come.
  const bool may_wait = crew_.remote != nullptr && !task.route.rows.empty();
  if (!may_wait && (std::max(batch.size, batch.most) == 1 || threads_ == 1))
    return take_in(batch, perform_task(*kinds_, ticket, std::exchange(task, {})));
  auto job = [kinds = kinds_, ticket, task = std::move(task),
              kept](const std::atomic<bool>& cancelled) {
    Outcome outcome = perform_task(*kinds, ticket, task, &cancelled);
    if (!kept) keep_returned(task.route, outcome.words);
    return outcome;
  };
  pool_.submit(ticket, std::move(job), crew_.threads[0]);
}

void Master::take_in(const Batch& batch, Outcome outcome) {
  const Receipt& receipt = outcome.receipt;
  const double cpu_start = task_log_ != nullptr ? thread_cpu_seconds() : 0;
  tracker_.count_effort(outcome.rank, receipt.cpu_seconds, receipt.usage);
  const std::optional<std::size_t> index = schedule_.answered(receipt.ticket, receipt.seconds);
  if (!index) return;
  // What a task takes from a depot is not in its key, so there can be no vote on it.
  const bool votes = !pending_.at(*index).takes;
  const bool wary = auditing_ || failed_checks_ > 0;
  if (wary && votes && !confirm(*index, pending_.at(*index), outcome)) return;
  if (receipt.failure != Failure::kNone)
    throw_failure(receipt, crew_.remote != nullptr ? name_of(outcome.rank) + ": " : "");

  Pending pending = std::move(pending_.extract(*index).mapped());
  if (!wary && votes && outcome.rank != 0) ballot_.note(pending.key, receipt.digest, outcome.rank);
  if (!auditing_)
    trail_.add(std::move(pending.audit_entry), receipt.digest, receipt.cpu_seconds, outcome.rank);
  schedule_.close(*index);
  tracker_.count_run(outcome.rank, pending.kind, receipt.seconds);
  if (batch.keep && store_ != nullptr && receipt.words == outcome.words.size() &&
      !receipt.is_stored)
    store_->add(pending.key, batch.stage, outcome.words, receipt.seconds);
  if (pending.is_withheld) pending.depot->deliver(pending.route, outcome.words);
  for (auto& [owner, bytes] : pending.logged.parcels)
    if (bytes == 0) bytes = 8 * receipt.words;
  const std::size_t came = outcome.words.size();
  keep_returned(pending.route, outcome.words);
  pending.logged.result_bytes = 8 * (outcome.rank != 0 ? came : outcome.words.size());
  batch.accept(*index, std::move(outcome.words));
  if (task_log_ != nullptr)
    task_log_->add(pending.logged, receipt.cpu_seconds, thread_cpu_seconds() - cpu_start);
}

bool Master::confirm(std::size_t task, const Pending& pending, const Outcome& outcome) {
  const Failure failure = outcome.receipt.failure;
  if (crew_.remote == nullptr) return true;
  // A contradiction that only one rank sees is a wrong answer like any other.
  if (failure != Failure::kNone && (failure != Failure::kInconsistent || outcome.rank == 0))
    return true;
  const Digest result = failure == Failure::kNone ? digest_of(outcome.words) : Digest{};
  std::vector<int> wrong;
  const auto verdict = ballot_.vote(pending.key, pending.kind, result, outcome.rank, wrong);
  for (const int rank : wrong) {
    say(name_of(rank) + " returned wrong numbers, and gets no more tasks");
    schedule_.exclude(rank);
  }
  if (verdict == Ballot::Verdict::kAskMaster) schedule_.repeat_on_master(task);
  if (verdict == Ballot::Verdict::kAskAnother) schedule_.repeat_elsewhere(task, outcome.rank);
  return verdict == Ballot::Verdict::kStands;
}

void Master::audit() {
  const std::vector<AuditTrail::Sample> samples = trail_.draw(threads_);
  if (samples.empty()) return;
  std::size_t differing = 0;
  const Batch batch{
      .stage = "audit",
      .size = samples.size(),
      .task = [&](std::size_t i) { return samples[i].task; },
      .accept = [&](std::size_t i,
                    const Words& words) { differing += digest_of(words) != samples[i].result; },
      .keep = false};
  auditing_ = true;
  try {
    run(batch);
  } catch (...) {
    auditing_ = false;
    throw;
  }
  auditing_ = false;
  if (differing > 0) throw Inconsistent("a task gave another result when it was done again");
}

void Master::distrust() {
  if (++failed_checks_ > 1) ballot_.trust_only_master();
  trail_.clear();
  if (store_ != nullptr) store_->distrust();
}

void Master::enter(const std::string& stage) {
  if (task_log_ != nullptr) task_log_->add_serial(tracker_.entered());
  tracker_.enter(stage);
}

std::shared_ptr<const Depot> Master::open_depot(std::size_t most_owners) {
  // After a failed check only the master is trusted with words that nobody else has.
  return owners_.open_depot(failed_checks_ > 0 ? 1 : most_owners);
}

std::unique_ptr<SideWork> Master::begin_aside(const std::string& stage,
                                              std::function<void()> work) {
  const std::size_t number = ++asides_;
  if (task_log_ != nullptr) task_log_->begin_aside(number, stage, tracker_.entered());
  const Ticket ticket = threads_ > 1 ? schedule_.occupy_master() : 0;
  const auto before = [this] {
    if (task_log_ != nullptr) task_log_->add_serial(tracker_.entered());
  };
  const auto after = [this, number, ticket](double seconds) {
    schedule_.answered(ticket, 0);
    tracker_.count_effort(0, seconds, {});
    if (task_log_ != nullptr) task_log_->end_aside(number, seconds);
  };
  auto aside =
      std::make_unique<PooledSideWork>(std::move(work), PooledSideWork::Hooks{before, after});
  if (threads_ > 1) pool_.submit(ticket, aside->job(ticket), crew_.threads[0]);
  return aside;
}

bool Master::is_stored(const Task& task) const {
  return store_ != nullptr && store_->contains(task.key());
}

std::string Master::name_of(int rank) const {
  return fmt::format("rank {} on {}", rank, crew_.hosts[rank]);
}

}  // namespace telescope
