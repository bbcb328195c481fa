// Which rank gets which task, and when. It knows no threads, no messages and no clock, so that a
// simulation can drive it as the master does.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <tuple>
#include <unordered_map>
#include <vector>

namespace telescope {

class Schedule {
 public:
  struct Assignment {
    std::uint64_t ticket = 0;
    std::size_t task = 0;
    int rank = 0;
  };

  /// The number of threads of each rank. Rank 0 is the master, which is taken never to stall.
  explicit Schedule(const std::vector<std::size_t>& threads);

  /// Starts a batch. Tasks of earlier ones that are still out go on occupying their ranks.
  void begin(std::size_t tasks);
  bool finished() const { return open_tasks_ == 0; }

  /// The next task to hand out, if a rank should get one now. While it returns none, the caller
  /// asks again after each answer, and several times a second.
  std::optional<Assignment> next(double now);
  /// Notes the size of the task's arguments.
  void weigh(std::uint64_t ticket, std::size_t bytes);
  /// The task can run only at this rank, however long that takes.
  void pin(std::uint64_t ticket, int rank);
  /// A ticket for work of the master that belongs to no batch.
  std::uint64_t occupy_master();
  /// Ends the batch, done or not, and gives the tasks that are still out.
  std::vector<Assignment> end();
  /// The task was not run after all.
  void withdraw(std::uint64_t ticket);
  /// A rank has answered, after computing for so long. Returns the task if it is still open.
  std::optional<std::size_t> answered(std::uint64_t ticket, double seconds);

  /// An answer leaves its task open until the caller does one of these three.
  void close(std::size_t task);
  void repeat_elsewhere(std::size_t task, int not_on_rank);
  void repeat_on_master(std::size_t task);

  /// The rank gets no more tasks, and those that it has go to others.
  void exclude(int rank);
  bool excluded(int rank) const { return ranks_[rank].excluded; }
  bool takes_tasks(int rank) const { return !excluded(rank) && !ranks_[rank].stalled; }
  /// How many tasks have been given to a second rank because the first took too long.
  std::size_t overdue_tasks() const { return overdue_tasks_; }

 private:
  struct Rank {
    std::size_t threads = 1;
    std::size_t tasks = 0;   ///< Running or waiting there.
    std::uint64_t turn = 0;  ///< Among equals, the rank that has waited longest is served first.
    bool stalled = false;    ///< It has an overdue task, and has not answered since.
    bool excluded = false;

    double load() const { return static_cast<double>(tasks) / static_cast<double>(threads); }
  };
  struct Errand {
    std::size_t task = 0;
    int rank = 0;
    std::uint64_t batch = 0;
    double since = 0;
    double rounds = 1;  ///< Its rank has to do so many tasks on each thread to be done with it.
    std::size_t bytes = 0;
    bool replaced = false;  ///< Or not to be replaced.
    bool pinned = false;
  };

  template <class Change>
  void update(int rank, const Change& change);
  Assignment assign(std::size_t task, int rank, double now);
  std::optional<Assignment> next_repeat(double now);
  /// Whether a rank should get a task, which may have to wait there behind others.
  bool has_room(int rank) const;
  void replace_overdue(double now);
  bool is_open(const Errand& errand) const;

  std::vector<Rank> ranks_;
  std::set<std::tuple<double, std::uint64_t, int>> by_load_;  ///< The ranks that take tasks.
  std::size_t threads_ = 0;
  std::unordered_map<std::uint64_t, Errand> errands_;
  std::uint64_t tickets_ = 0;
  std::size_t bytes_out_ = 0;
  std::size_t overdue_tasks_ = 0;

  std::uint64_t batch_ = 0;
  std::vector<bool> closed_;
  std::size_t open_tasks_ = 0;
  std::size_t next_fresh_ = 0;
  std::deque<std::pair<std::size_t, int>> elsewhere_;
  std::deque<std::size_t> on_master_;
  std::size_t answers_ = 0;
  double total_seconds_ = 0;
  double longest_seconds_ = 0;
  double next_inspection_ = 0;
};

}  // namespace telescope
