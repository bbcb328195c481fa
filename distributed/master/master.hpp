// The executor: it takes results from the store, and hands the other tasks to threads and ranks.
#pragma once

#include <unordered_map>

#include "core/tasks/executor.hpp"
#include "distributed/master/audit_trail.hpp"
#include "distributed/master/ballot.hpp"
#include "distributed/master/owners.hpp"
#include "distributed/master/schedule.hpp"
#include "distributed/master/task_log.hpp"
#include "distributed/progress/tracker.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {

class RemoteRanks;
class Store;
struct StoredResult;

/// Who does the work. The lists have one entry for each rank.
struct Crew {
  std::vector<TaskKind> kinds;
  std::vector<std::size_t> threads;
  std::vector<std::string> hosts;
  RemoteRanks* remote = nullptr;  ///< Null without MPI.
};

class Master : public Executor {
 public:
  /// The store and the log may be null.
  Master(Crew crew, Tracker& tracker, Store* store, TaskLog* task_log);
  ~Master() override;

  void run(const Batch& batch) override;
  std::size_t workers() const override { return workers_; }
  void audit() override;
  void distrust() override;
  void enter(const std::string& stage) override;
  std::shared_ptr<const Depot> open_depot(std::size_t most_owners) override;
  std::unique_ptr<SideWork> begin_aside(const std::string& stage,
                                        std::function<void()> work) override;
  bool is_stored(const Task& task) const override;

 private:
  /// What is kept of a task while it is out.
  struct Pending {
    std::string kind;
    Digest key{};
    std::optional<AuditTrail::Entry> audit_entry;
    LoggedTask logged;
    std::shared_ptr<const Depot> depot;
    Route route;  ///< Without its rows.
    bool takes = false;
    /// The result comes whole, and the master delivers it once it stands.
    bool is_withheld = false;
  };

  void work_through(const Batch& batch);
  void hand_out(const Batch& batch, const Schedule::Assignment& assignment);
  void reuse(const Batch& batch, std::size_t index, const Task& task, StoredResult stored);
  void start(const Batch& batch, Ticket ticket, int rank, Task task);
  void take_in(const Batch& batch, Outcome outcome);
  /// Whether a result stands. If not, its task has been scheduled again.
  bool confirm(std::size_t task, const Pending& pending, const Outcome& outcome);
  void end_batch();
  /// Throws OwnerLost, or the failure of the store.
  void throw_if_unable();
  std::string name_of(int rank) const;

  const Crew crew_;
  /// A task that nobody needs any more may outlast the master.
  const std::shared_ptr<const std::vector<TaskKind>> kinds_;
  const std::size_t threads_;
  const std::size_t workers_;
  Tracker& tracker_;
  Store* const store_;
  TaskLog* const task_log_;
  const std::shared_ptr<Inbox> inbox_ = std::make_shared<Inbox>();
  ThreadPool pool_;
  Schedule schedule_;
  Owners owners_;
  std::unordered_map<std::size_t, Pending> pending_;
  Ballot ballot_;
  AuditTrail trail_;
  std::size_t asides_ = 0;
  std::size_t stuck_bytes_ = 0;  ///< Of parcels for ranks that were lost.
  int failed_checks_ = 0;
  bool auditing_ = false;
};

}  // namespace telescope
