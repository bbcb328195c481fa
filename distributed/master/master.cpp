#include "distributed/master/master.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/errors.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/store/store.hpp"
#include "distributed/transport/remote_ranks.hpp"

namespace telescope {
namespace {

/// How long the master sleeps at most before it looks for overdue tasks and a failed store.
constexpr double kMasterNapSeconds = 0.1;

}  // namespace

Master::Master(Crew crew, Tracker& tracker, Store* store, TaskLog* task_log)
    : crew_(std::move(crew)),
      threads_(std::reduce(crew_.threads.begin(), crew_.threads.end())),
      workers_(std::max(1.0, environment_number("TELESCOPE_WORKERS", threads_))),
      tracker_(tracker),
      store_(store),
      task_log_(task_log),
      pool_(crew_.kinds, [inbox = inbox_](Outcome outcome) { inbox->put(std::move(outcome)); }),
      schedule_(crew_.threads) {
  if (crew_.remote != nullptr) crew_.remote->deliver_to(inbox_);
}

Master::~Master() {
  if (crew_.remote != nullptr) crew_.remote->deliver_to(nullptr);
}

void Master::run(const Batch& batch) {
  if (crew_.remote != nullptr) crew_.remote->release_unused();
  if (task_log_ != nullptr) task_log_->begin_batch(batch.stage, tracker_.entered());
  tracker_.begin_batch(batch.stage, batch.size, batch.expected_later);
  tracker_.count_samples(batch.samples);
  schedule_.begin(batch.size);
  try {
    work_through(batch);
  } catch (...) {
    abandon_batch();
    throw;
  }
  tracker_.end_batch();
  if (task_log_ != nullptr) task_log_->end_batch();
}

void Master::work_through(const Batch& batch) {
  while (!schedule_.finished()) {
    if (store_ != nullptr) store_->throw_if_failed();
    // Idle workers come before finished results, which can wait.
    if (const auto assignment = schedule_.next(steady_seconds())) {
      hand_out(batch, *assignment);
    } else if (auto outcome = inbox_->take(kMasterNapSeconds)) {
      take_in(batch, std::move(*outcome));
    }
  }
  tracker_.set_overdue(schedule_.overdue_tasks());
}

void Master::abandon_batch() {
  for (const Ticket ticket : pool_.cancel_waiting()) schedule_.withdraw(ticket);
  pending_.clear();
  tracker_.end_batch();
}

void Master::hand_out(const Batch& batch, const Schedule::Assignment& assignment) {
  const auto [ticket, index, rank] = assignment;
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
  pending.kind = task.kind;
  if (!auditing_) pending.audit_entry = trail_.prepare(task);
  if (stored) {
    schedule_.withdraw(ticket);
    schedule_.close(index);
    tracker_.count_reused(stored->seconds);
    trail_.add(std::move(pending.audit_entry), digest_of(stored->words), stored->seconds,
               AuditTrail::kFromStore);
    batch.accept(index, std::move(stored->words));
    return;
  }
  if (task_log_ != nullptr)
    pending.logged = task_log_->describe(index, task, thread_cpu_seconds() - cpu_start);
  pending_[index] = std::move(pending);
  schedule_.weigh(ticket, 8 * task.arguments.size());
  if (rank != 0) {
    crew_.remote->submit(rank, ticket, std::move(task), crew_.threads[rank]);
  } else if (batch.size > 1 && threads_ > 1) {
    pool_.submit(ticket, std::move(task), crew_.threads[0]);
  } else {
    // Nothing else could run meanwhile, so waking another thread would only cost time.
    take_in(batch, perform_task(crew_.kinds, ticket, std::exchange(task, {})));
  }
}

void Master::take_in(const Batch& batch, Outcome outcome) {
  const Receipt& receipt = outcome.receipt;
  const double cpu_start = task_log_ != nullptr ? thread_cpu_seconds() : 0;
  tracker_.count_effort(outcome.rank, receipt.cpu_seconds, receipt.usage);
  const std::optional<std::size_t> index = schedule_.answered(receipt.ticket, receipt.seconds);
  if (!index) return;
  const bool wary = auditing_ || failed_checks_ > 0;
  if (wary && !confirm(*index, pending_.at(*index), outcome)) return;
  if (receipt.failure != Failure::kNone)
    throw_failure(receipt, crew_.remote != nullptr ? name_of(outcome.rank) + ": " : "");

  Pending pending = std::move(pending_.extract(*index).mapped());
  const bool noted = !wary && outcome.rank != 0;
  const Digest result = noted || pending.audit_entry ? digest_of(outcome.words) : Digest{};
  if (noted) ballot_.note(pending.key, result, outcome.rank);
  if (!auditing_)
    trail_.add(std::move(pending.audit_entry), result, receipt.cpu_seconds, outcome.rank);
  schedule_.close(*index);
  tracker_.count_run(outcome.rank, pending.kind, receipt.seconds);
  if (batch.keep && store_ != nullptr)
    store_->add(pending.key, batch.stage, outcome.words, receipt.seconds);
  pending.logged.result_bytes = 8 * outcome.words.size();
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

std::string Master::name_of(int rank) const {
  return fmt::format("rank {} on {}", rank, crew_.hosts[rank]);
}

}  // namespace telescope
