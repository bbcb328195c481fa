// The counts and times of a run, for the progress bar, the store and the report.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "distributed/process/machine.hpp"

namespace telescope {

/// Where a run stands in the stage that last handed out tasks.
struct Outlook {
  std::string stage;
  std::size_t round = 0;  ///< The number of finished connections.
  std::size_t done = 0;
  std::size_t left = 0;     ///< As far as the stage knows.
  double task_seconds = 0;  ///< The mean, or 0 before the first.
  std::size_t threads = 1;
  /// Whether the stage foresees its end. Otherwise any amount of work may follow `left`.
  bool is_foreseen = false;

  std::optional<double> seconds_left() const;
};

struct Totals {
  struct Rank {
    std::size_t threads = 1;
    std::size_t tasks = 0;
    double task_cpu_seconds = 0;
    Usage usage;
  };
  std::vector<Rank> ranks;
  std::size_t reused = 0;
  std::size_t overdue = 0;
  std::size_t samples = 0;
  std::map<std::string, std::size_t> tasks_by_kind;
  std::vector<std::pair<std::string, double>> seconds_by_stage;  ///< In order of appearance.
};

/// Any thread may call it.
class Tracker {
 public:
  explicit Tracker(std::vector<Totals::Rank> ranks);

  /// Names the master's own work, which goes on after each batch.
  void enter(const std::string& stage);
  void begin_batch(const std::string& stage, std::size_t size, std::size_t expected_later,
                   bool is_foreseen = false);
  void end_batch();
  void begin_round(std::size_t round);

  /// Every answer costs effort, even one that is not used.
  void count_effort(int rank, double cpu_seconds, const Usage& usage);
  void count_run(int rank, const std::string& kind, double seconds);
  void count_samples(std::size_t points);
  void count_reused(double seconds);
  /// A stored connection or result stands for the first so many tasks of the job.
  void skip_to(std::size_t tasks);
  void set_overdue(std::size_t tasks);

  double elapsed() const { return steady_seconds() - start_; }
  std::string entered() const;
  /// What is going on now: the stage of a batch, or the master's own work.
  std::string activity() const;
  std::size_t tasks_done() const;
  Outlook outlook() const;
  Totals totals() const;

 private:
  void switch_to(const std::string& activity);
  void count_done(double seconds);

  const double start_ = steady_seconds();
  mutable std::mutex mutex_;
  Totals totals_;
  std::size_t tasks_done_ = 0;
  std::string entered_ = "start";
  std::size_t activity_ = 0;  ///< An index into `totals_.seconds_by_stage`.
  double activity_since_ = start_;
  Outlook outlook_;
  std::map<std::string, Outlook> other_stages_;  ///< Of this round.
  std::size_t timed_ = 0;                        ///< The tasks in the mean.
};

}  // namespace telescope
