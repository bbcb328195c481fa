#include "distributed/master/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace telescope {
namespace {

/// A rank holds enough waiting tasks to stay busy for this long, which covers a round trip.
constexpr double kRoundTripSeconds = 2e-3;
constexpr double kMostTasksPerThread = 32;
/// Beyond this many bytes of arguments in flight, only idle threads get tasks.
constexpr std::size_t kMostBytesAhead = std::size_t{32} << 20;

/// A task is overdue after this time plus a multiple of the longest in its batch.
constexpr double kLeastPatienceSeconds = 1;
constexpr double kPatienceFactor = 3;
constexpr double kInspectionSeconds = 0.05;

}  // namespace

Schedule::Schedule(const std::vector<std::size_t>& threads) : ranks_(threads.size()) {
  for (std::size_t rank = 0; rank < threads.size(); ++rank) {
    update(static_cast<int>(rank), [&](Rank& state) { state.threads = threads[rank]; });
    threads_ += threads[rank];
  }
}

template <class Change>
void Schedule::update(int rank, const Change& change) {
  Rank& state = ranks_[rank];
  by_load_.erase({state.load(), state.turn, rank});
  change(state);
  if (!state.stalled && !state.excluded) by_load_.insert({state.load(), state.turn, rank});
}

void Schedule::begin(std::size_t tasks) {
  ++batch_;
  closed_.assign(tasks, false);
  open_tasks_ = tasks;
  next_fresh_ = 0;
  elsewhere_.clear();
  on_master_.clear();
  answers_ = 0;
  total_seconds_ = longest_seconds_ = 0;
}

std::optional<Schedule::Assignment> Schedule::next(double now) {
  const bool fresh_left = next_fresh_ < closed_.size();
  if (!fresh_left && now >= next_inspection_) replace_overdue(now);
  if (auto repeat = next_repeat(now)) return repeat;
  const int rank = std::get<int>(*by_load_.begin());
  if (!fresh_left || !has_room(rank)) return std::nullopt;
  return assign(next_fresh_++, rank, now);
}

std::optional<Schedule::Assignment> Schedule::next_repeat(double now) {
  while (!on_master_.empty() && has_room(0)) {
    const std::size_t task = on_master_.front();
    on_master_.pop_front();
    if (!closed_[task]) return assign(task, 0, now);
  }
  while (!elsewhere_.empty()) {
    const auto [task, avoided] = elsewhere_.front();
    // The master is always in the set, and is never the one to avoid.
    auto choice = by_load_.begin();
    if (std::get<int>(*choice) == avoided) ++choice;
    const int rank = std::get<int>(*choice);
    if (!closed_[task] && !has_room(rank)) break;
    elsewhere_.pop_front();
    if (!closed_[task]) return assign(task, rank, now);
  }
  return std::nullopt;
}

bool Schedule::has_room(int rank) const {
  const double load = ranks_[rank].load();
  if (load < 1) return true;
  if (bytes_out_ > kMostBytesAhead) return false;
  const bool alone = ranks_.size() == 1;
  const double mean = answers_ == 0 ? kRoundTripSeconds : total_seconds_ / answers_;
  // Near the end, a long task should go to whichever thread comes free first. Threads of one rank
  // share their queue, so alone there is no such risk.
  if (!alone && mean >= kRoundTripSeconds && closed_.size() - next_fresh_ < threads_) return false;
  const double ahead = std::ceil(kRoundTripSeconds / std::max(mean, 1e-9));
  return load < std::min(kMostTasksPerThread, (alone ? 2 : 1) + ahead);
}

Schedule::Assignment Schedule::assign(std::size_t task, int rank, double now) {
  const std::uint64_t ticket = ++tickets_;
  update(rank, [&](Rank& state) {
    ++state.tasks;
    if (rank != 0) state.turn = ticket;  // The master comes first: it needs no messages.
  });
  errands_[ticket] = {task, rank, batch_, now, std::ceil(ranks_[rank].load())};
  return {ticket, task, rank};
}

void Schedule::weigh(std::uint64_t ticket, std::size_t bytes) {
  errands_.at(ticket).bytes = bytes;
  bytes_out_ += bytes;
}

void Schedule::pin(std::uint64_t ticket, int rank) {
  Errand& errand = errands_.at(ticket);
  update(errand.rank, [](Rank& state) { --state.tasks; });
  update(rank, [](Rank& state) { ++state.tasks; });
  errand.rank = rank;
  errand.replaced = errand.pinned = true;
}

std::uint64_t Schedule::occupy_master() {
  const std::uint64_t ticket = assign(0, 0, 0).ticket;
  errands_.at(ticket).batch = UINT64_MAX;
  return ticket;
}

std::vector<Schedule::Assignment> Schedule::end() {
  std::vector<Assignment> out;
  for (const auto& [ticket, errand] : errands_)
    if (errand.batch == batch_) out.push_back({ticket, errand.task, errand.rank});
  begin(0);
  return out;
}

void Schedule::withdraw(std::uint64_t ticket) {
  const Errand& errand = errands_.at(ticket);
  update(errand.rank, [](Rank& state) {
    --state.tasks;
    state.stalled = false;
  });
  bytes_out_ -= errand.bytes;
  errands_.erase(ticket);
}

bool Schedule::is_open(const Errand& errand) const {
  return errand.batch == batch_ && !closed_[errand.task];
}

std::optional<std::size_t> Schedule::answered(std::uint64_t ticket, double seconds) {
  const auto found = errands_.find(ticket);
  if (found == errands_.end()) return std::nullopt;
  const Errand errand = found->second;
  withdraw(ticket);
  if (!is_open(errand) || excluded(errand.rank)) return std::nullopt;
  ++answers_;
  total_seconds_ += seconds;
  longest_seconds_ = std::max(longest_seconds_, seconds);
  return errand.task;
}

void Schedule::close(std::size_t task) {
  closed_[task] = true;
  --open_tasks_;
}

void Schedule::repeat_elsewhere(std::size_t task, int not_on_rank) {
  elsewhere_.emplace_back(task, not_on_rank);
}

void Schedule::repeat_on_master(std::size_t task) { on_master_.push_back(task); }

void Schedule::exclude(int rank) {
  update(rank, [](Rank& state) { state.excluded = true; });
  threads_ -= ranks_[rank].threads;
  for (auto& [ticket, errand] : errands_) {
    if (errand.rank != rank || errand.pinned || !is_open(errand)) continue;
    errand.replaced = true;
    repeat_elsewhere(errand.task, rank);
  }
}

void Schedule::replace_overdue(double now) {
  next_inspection_ = now + kInspectionSeconds;
  // Until a task has been timed nothing is known to be late, unless the master is not even trying.
  if (answers_ == 0 && ranks_[0].tasks > 0) return;
  for (auto& [ticket, errand] : errands_) {
    if (errand.rank == 0 || errand.replaced || !is_open(errand)) continue;
    const double patience =
        kLeastPatienceSeconds + (kPatienceFactor + errand.rounds - 1) * longest_seconds_;
    if (now - errand.since < patience) continue;
    errand.replaced = true;
    bytes_out_ -= std::exchange(errand.bytes, 0);
    update(errand.rank, [](Rank& state) { state.stalled = true; });
    repeat_elsewhere(errand.task, errand.rank);
    ++overdue_tasks_;
  }
}

}  // namespace telescope
