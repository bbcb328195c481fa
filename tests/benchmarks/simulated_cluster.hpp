// Replays logged tasks through the real schedule, with a simulated clock and network.
#pragma once

#include <algorithm>
#include <map>
#include <queue>

#include "distributed/master/schedule.hpp"
#include "distributed/master/task_log.hpp"

namespace telescope {

/// Each rank has one link in each direction, and polls.
class SimulatedCluster {
 public:
  SimulatedCluster(std::size_t ranks, std::size_t threads, double bytes_per_second)
      : schedule_(std::vector<std::size_t>(ranks, threads)),
        ranks_(ranks, {std::vector<double>(threads)}),
        bytes_per_second_(bytes_per_second) {}

  double now() const { return now_; }
  /// The master's time for making tasks and taking results.
  double dispatch_seconds() const { return dispatch_seconds_; }
  std::size_t parcel_bytes() const { return parcel_bytes_; }
  std::size_t master_bytes() const { return master_bytes_; }

  void work_alone(double seconds) {
    take_a_core(0, now_, seconds);
    now_ += seconds;
  }

  /// The loop of Master::work_through. An open batch would have gone on with tasks like its last.
  void run(const LoggedBatch& batch) {
    schedule_.begin(std::max(batch.tasks.size(), batch.most));
    for (std::size_t rank = 1; batch.shares_ahead && rank < ranks_.size(); ++rank)
      input_ready(rank, batch.tasks.front());
    for (std::size_t accepted = 0; accepted < batch.tasks.size();) {
      if (const auto assignment = schedule_.next(now_)) {
        hand_out(*assignment, batch.tasks[std::min(assignment->task, batch.tasks.size() - 1)]);
      } else if (answers_.top().ready > now_ + 0.1) {
        now_ += 0.1;
      } else if (take_in()) {
        dispatch(batch.tasks[accepted++].accept_seconds);
      }
    }
    cancel_the_rest(batch.tasks.back().seconds);
  }

  void begin_aside(std::size_t number, double seconds) {
    Aside& aside = asides_[number] = {.seconds = seconds};
    if (ranks_.size() == 1 && ranks_[0].free_at.size() == 1) return;
    const auto thread = std::ranges::min_element(ranks_[0].free_at);
    aside.thread = thread - ranks_[0].free_at.begin();
    aside.start = std::max(*thread, now_);
    *thread = aside.start + seconds;
    aside.ticket = schedule_.occupy_master();
    answers_.push({*thread, aside.ticket, 0, nullptr});
  }

  /// Work that has not begun is done by the thread that waits for it.
  void join(std::size_t number) {
    const Aside aside = asides_.extract(number).mapped();
    schedule_.answered(aside.ticket, 0);
    if (aside.start <= now_) {
      now_ = std::max(now_, aside.start + aside.seconds);
      return;
    }
    if (aside.ticket != 0) {
      ranks_[0].free_at[aside.thread] -= aside.seconds;
      for (auto& [other, later] : asides_)
        if (later.thread == aside.thread && later.start > aside.start) later.start -= aside.seconds;
    }
    work_alone(aside.seconds);
  }

 private:
  static constexpr double kSecondsPerMessage = 5e-6;  // At each end, to pack or unpack it.
  static constexpr double kLatencySeconds = 1e-4;     // Mostly the shortest sleep between polls.
  static constexpr double kReceivedBytesPerSecond = 2e9;  // Into fresh pages.
  static constexpr double kDecodedBytesPerSecond = 1e9;   // Of a shared input, on each rank.
  static constexpr double kPartUntilInterrupted = 0.05;

  struct Rank {
    std::vector<double> free_at;             ///< For each thread.
    std::map<std::uint64_t, double> inputs;  ///< When each shared input is there.
    std::set<std::uint64_t> decoded;
    double sent_until = 0;
    double received_until = 0;
    double parcels_until = 0;
  };
  struct Answer {
    double ready = 0;
    std::uint64_t ticket = 0;
    int rank = 0;
    const LoggedTask* task = nullptr;  ///< Null for work beside the batches.
    bool operator<(const Answer& other) const { return ready > other.ready; }
  };
  struct Aside {
    double seconds = 0;
    double start = 1e100;
    std::size_t thread = 0;
    std::uint64_t ticket = 0;
  };

  /// Work besides the tasks delays one of them, if no core is free.
  void take_a_core(int rank, double time, double seconds) {
    double& thread = *std::ranges::min_element(ranks_[rank].free_at);
    if (thread > time) thread += seconds;
  }

  void dispatch(double seconds) {
    work_alone(seconds);
    dispatch_seconds_ += seconds;
  }

  /// A rank that has heard nothing for a while sleeps longer, as in MpiLink::poll.
  static double poll_delay(double quiet) {
    return std::clamp(quiet / 2, 0.0, std::clamp(quiet / 16, 1e-3, 5e-3)) / 2;
  }

  /// Returns when the message has arrived.
  double send(int from, int to, std::size_t bytes, double time) {
    if (from == to) return time;
    Rank& sender = ranks_[from];
    Rank& receiver = ranks_[to];
    const double seconds = kSecondsPerMessage + bytes / bytes_per_second_;
    const double start = std::max(sender.sent_until, time);
    sender.sent_until = start + seconds;
    const double quiet = start - std::max(receiver.received_until, receiver.sent_until);
    receiver.received_until =
        std::max(receiver.received_until, start + poll_delay(quiet)) + seconds;
    take_a_core(from, time, kSecondsPerMessage);
    take_a_core(to, time, kSecondsPerMessage + bytes / kReceivedBytesPerSecond);
    return receiver.received_until + kLatencySeconds;
  }

  double input_ready(int rank, const LoggedTask& task) {
    const auto [known, is_new] = ranks_[rank].inputs.try_emplace(task.shared);
    if (is_new && task.shared != 0) known->second = send(0, rank, task.shared_bytes, now_);
    return known->second;
  }

  void hand_out(Schedule::Assignment assignment, const LoggedTask& task) {
    if (task.owner >= 0) schedule_.pin(assignment.ticket, assignment.rank = task.owner);
    Rank& rank = ranks_[assignment.rank];
    dispatch(task.make_seconds + kSecondsPerMessage);
    schedule_.weigh(assignment.ticket, task.argument_bytes);
    master_bytes_ += task.argument_bytes + task.result_bytes;
    double start = input_ready(assignment.rank, task);
    if (assignment.rank != 0 && rank.decoded.insert(task.shared).second)
      start = rank.inputs[task.shared] =
          std::max(start, now_) + task.shared_bytes / kDecodedBytesPerSecond;
    start = std::max(start, send(0, assignment.rank, task.argument_bytes, now_));
    if (task.owner >= 0) start = std::max(start, rank.parcels_until);
    double& thread = *std::ranges::min_element(rank.free_at);
    thread = std::max(thread, start) + task.seconds;
    answers_.push({thread, assignment.ticket, assignment.rank, &task});
  }

  /// Returns whether the answer closed a task.
  bool take_in() {
    const Answer answer = answers_.top();
    answers_.pop();
    if (answer.task == nullptr) {
      now_ = std::max(now_, answer.ready);
      schedule_.answered(answer.ticket, 0);
      return false;
    }
    for (const auto& [owner, bytes] : answer.task->parcels) {
      double& until = ranks_[owner].parcels_until;
      until = std::max(until, send(answer.rank, owner, bytes, answer.ready));
      if (owner != answer.rank) parcel_bytes_ += bytes;
    }
    now_ = std::max(now_, send(answer.rank, 0, answer.task->result_bytes, answer.ready));
    dispatch(kSecondsPerMessage);
    const auto task = schedule_.answered(answer.ticket, answer.task->seconds);
    if (task) schedule_.close(*task);
    return task.has_value();
  }

  void cancel_the_rest(double task_seconds) {
    const std::vector<Schedule::Assignment> out = schedule_.end();
    if (out.empty()) return;
    for (const Schedule::Assignment& assignment : out) schedule_.withdraw(assignment.ticket);
    dispatch(kSecondsPerMessage * out.size());
    const double stopped = now_ + kLatencySeconds + kPartUntilInterrupted * task_seconds;
    for (Rank& rank : ranks_)
      for (double& thread : rank.free_at) thread = std::min(thread, stopped);
    answers_ = {};
    for (const auto& [number, aside] : asides_) {
      if (aside.ticket == 0) continue;
      double& thread = ranks_[0].free_at[aside.thread];
      thread = std::max(thread, aside.start + aside.seconds);
      answers_.push({aside.start + aside.seconds, aside.ticket, 0, nullptr});
    }
  }

  Schedule schedule_;
  std::vector<Rank> ranks_;
  const double bytes_per_second_;
  std::priority_queue<Answer> answers_;
  std::map<std::size_t, Aside> asides_;
  double now_ = 0;
  double dispatch_seconds_ = 0;
  std::size_t parcel_bytes_ = 0;
  std::size_t master_bytes_ = 0;
};

}  // namespace telescope
