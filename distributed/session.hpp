// The workers, the store and the progress display of one run, put together.
//
// A store of another job or of a newer format throws InputError. A failure of the machine, such as
// a full disk or an exception on a worker, throws std::runtime_error.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/telescoping/stages/solve.hpp"
#include "distributed/master/master_process.hpp"
#include "distributed/master/rounds.hpp"
#include "distributed/store/inspection.hpp"

namespace telescope {

struct Shard {
  std::size_t index = 0;  ///< Less than `count`.
  std::size_t count = 1;
};

struct SessionOptions {
  std::size_t threads = 0;     ///< Of each rank; 0 for its share of the usable cores.
  std::string store;           ///< If empty, a run that passes ten seconds starts one.
  bool no_store = false;       ///< Forbids that.
  std::optional<Shard> shard;  ///< Needs a store. The executor throws ShardDone.
  /// `--collect N`, the step between two rounds of N shards: it works on until it meets tasks that
  /// are worth another round, and then the executor throws Stopped. Needs a store.
  std::size_t collect = 0;
  bool quiet = false;
  std::string report;        ///< The file for the JSON report, if any.
  std::string record_tasks;  ///< `--record-tasks FILE`: task times and sizes, for the simulation.
  std::function<Module(const JobRecord&)> module_of;  ///< See StoreOptions.
  MasterProcess* process = nullptr;                   ///< Null for the one that run_process made.
};

/// A MasterProcess has one at a time.
class Session {
 public:
  /// Jobs with equal modules are the same job, whatever their comments and spacing.
  Session(const SessionOptions& options, const JobRecord& job, const Module& module);
  /// Workers only, for a command that keeps nothing.
  explicit Session(const SessionOptions& options);
  /// Without `finish`, it still saves what was computed and writes the report, as far as it can.
  ~Session();

  Executor& executor();
  Milestones& milestones();
  const Tracker& tracker() const;
  /// Takes the progress bar off the terminal for good: call it before printing the result.
  void end_progress();
  /// Waits until everything is stored, and writes the report. `method` names the reduction.
  void finish(const std::string& method);
  /// In place of `finish`, for a run that ends with work left: the store also notes where it
  /// stands.
  void stop();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace telescope
