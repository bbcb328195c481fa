#include "distributed/progress/tracker.hpp"

#include <algorithm>

namespace telescope {

std::optional<double> Outlook::seconds_left() const {
  if (left == 0 || task_seconds == 0) return std::nullopt;
  return task_seconds * std::max(1.0, static_cast<double>(left) / static_cast<double>(threads));
}

Tracker::Tracker(std::vector<Totals::Rank> ranks) {
  totals_.ranks = std::move(ranks);
  totals_.seconds_by_stage.emplace_back(entered_, 0);
  outlook_.threads = 0;
  for (const Totals::Rank& rank : totals_.ranks) outlook_.threads += rank.threads;
}

void Tracker::switch_to(const std::string& activity) {
  auto& stages = totals_.seconds_by_stage;
  const double now = steady_seconds();
  stages[activity_].second += now - activity_since_;
  activity_since_ = now;
  activity_ = 0;
  while (activity_ < stages.size() && stages[activity_].first != activity) ++activity_;
  if (activity_ == stages.size()) stages.emplace_back(activity, 0);
}

void Tracker::enter(const std::string& stage) {
  const std::lock_guard lock(mutex_);
  entered_ = stage;
  switch_to(stage);
}

void Tracker::begin_batch(const std::string& stage, std::size_t size, std::size_t expected_later,
                          bool is_foreseen) {
  const std::lock_guard lock(mutex_);
  switch_to(stage);
  if (stage != outlook_.stage) {
    other_stages_[outlook_.stage] = outlook_;
    const Outlook fresh{.stage = stage, .round = outlook_.round, .threads = outlook_.threads};
    outlook_ = other_stages_.try_emplace(stage, fresh).first->second;
  }
  outlook_.left = size + expected_later;
  outlook_.is_foreseen = is_foreseen;
  timed_ = 0;  // The last batch's mean serves until this one has its own.
}

void Tracker::end_batch() {
  const std::lock_guard lock(mutex_);
  switch_to(entered_);
}

void Tracker::begin_round(std::size_t round) {
  const std::lock_guard lock(mutex_);
  outlook_ = {.round = round, .threads = outlook_.threads};
  other_stages_.clear();
}

void Tracker::count_effort(int rank, double cpu_seconds, const Usage& usage) {
  const std::lock_guard lock(mutex_);
  totals_.ranks[rank].task_cpu_seconds += cpu_seconds;
  totals_.ranks[rank].usage = usage;
}

void Tracker::count_done(double seconds) {
  ++tasks_done_;
  ++outlook_.done;
  if (outlook_.left > 0) --outlook_.left;
  outlook_.task_seconds += (seconds - outlook_.task_seconds) / static_cast<double>(++timed_);
}

void Tracker::count_run(int rank, const std::string& kind, double seconds) {
  const std::lock_guard lock(mutex_);
  ++totals_.ranks[rank].tasks;
  ++totals_.tasks_by_kind[kind];
  count_done(seconds);
}

void Tracker::count_samples(std::size_t points) {
  const std::lock_guard lock(mutex_);
  totals_.samples += points;
}

void Tracker::count_reused(double seconds) {
  const std::lock_guard lock(mutex_);
  ++totals_.reused;
  count_done(seconds);
}

void Tracker::skip_to(std::size_t tasks) {
  const std::lock_guard lock(mutex_);
  if (tasks <= tasks_done_) return;
  totals_.reused += tasks - tasks_done_;
  tasks_done_ = tasks;
}

void Tracker::set_overdue(std::size_t tasks) {
  const std::lock_guard lock(mutex_);
  totals_.overdue = tasks;
}

std::string Tracker::entered() const {
  const std::lock_guard lock(mutex_);
  return entered_;
}

std::string Tracker::activity() const {
  const std::lock_guard lock(mutex_);
  return totals_.seconds_by_stage[activity_].first;
}

std::size_t Tracker::tasks_done() const {
  const std::lock_guard lock(mutex_);
  return tasks_done_;
}

Outlook Tracker::outlook() const {
  const std::lock_guard lock(mutex_);
  return outlook_;
}

Totals Tracker::totals() const {
  const std::lock_guard lock(mutex_);
  Totals totals = totals_;
  totals.seconds_by_stage[activity_].second += steady_seconds() - activity_since_;
  totals.ranks[0].usage = process_usage();
  return totals;
}

}  // namespace telescope
