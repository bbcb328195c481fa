// What the stages see of the workers and the store.
//
// A stage is ordinary sequential code that hands over one batch of tasks after another. Resuming is
// running it again: the tasks whose results are in the store come back at once.
#pragma once

#include <functional>
#include <string>

#include "core/tasks/task.hpp"
#include "core/trace/team.hpp"

namespace telescope {

/// Independent tasks. Both functions are called on the thread that called Executor::run.
struct Batch {
  /// The name under which progress and time are reported: `samples`, `relation`, ...
  std::string stage;
  std::size_t size = 0;
  /// Makes task i. It may be called more than once for one i.
  std::function<Task(std::size_t)> task;
  /// Takes the result of task i: once for each i, in any order.
  std::function<void(std::size_t, Words)> accept;
  /// Whether the results go into the store. Those that are quick to compute again need not.
  bool keep = true;
  /// How many tasks the stage expects to hand over after these, for the estimate of the time left.
  std::size_t expected_later = 0;
  /// At how many points the tasks run a program, for the report.
  std::size_t samples = 0;
  /// A stage that goes on until its answer settles need not wait for the end of each round. With
  /// these two an executor may go on past `size`, to at most `most` tasks, and may drop the tasks
  /// that are left as soon as `is_enough` holds.
  std::size_t most = 0;
  std::function<bool()> is_enough;
  /// The shared input should go to all ranks meanwhile, since the next batch has it too.
  bool shares_ahead = false;
  /// Whether `expected_later` reaches to the end of the stage, so that its time may be promised.
  bool is_foreseen = false;
};

/// Work on a thread of this process, beside the batches. The destructor interrupts it and waits.
class SideWork {
 public:
  virtual ~SideWork() = default;
  /// Returns when it is done, or throws what it threw. It may be called again.
  virtual void finish() = 0;
};

class Executor {
 public:
  virtual ~Executor() = default;

  /// Returns when every result has been accepted. Inconsistent, thrown by a task or by `accept`,
  /// comes out as such.
  virtual void run(const Batch& batch) = 0;

  /// How many tasks can run at once. It may decide how many tasks a stage tries ahead, but never
  /// what a task holds: a store must serve any number of workers.
  virtual std::size_t workers() const = 0;

  /// A stage that goes on until its answer settles would never end on wrong numbers, so it calls
  /// this each time its work has doubled. Does some earlier tasks again, and throws Inconsistent if
  /// a result differs.
  virtual void audit() = 0;

  /// Called after a failed check, before the stages start again: from now on no earlier result is
  /// used unless a second computation confirms it.
  virtual void distrust() = 0;

  /// Names the work that the calling thread does between batches, for progress and time.
  virtual void enter(const std::string& stage) = 0;

  /// A new depot with at most so many owners. While it exists, `run` may throw OwnerLost.
  virtual std::shared_ptr<const Depot> open_depot(std::size_t most_owners);

  /// Starts work that shares no changing state with the caller and does not use the executor.
  /// Without a thread for it, it is done within `finish`.
  virtual std::unique_ptr<SideWork> begin_aside(const std::string& stage,
                                                std::function<void()> work);

  /// Whether the task's result would come from the store.
  virtual bool is_stored(const Task& /*task*/) const { return false; }
};

/// Calls `work` with each number below `count`, on the threads of this process.
void on_all_threads(Executor& executor, const std::string& stage, std::size_t count,
                    const std::function<void(std::size_t)>& work);

/// The threads of this process, for the traces of the calling thread.
Team team_of(Executor& executor, std::string stage);

}  // namespace telescope
