// What the command line sees of ranks, threads, signals and the store.
//
//   int main() {
//     return run_process(kinds, [&] {      // only rank 0 gets here
//       Session session(options, job, module);
//       const Solution solution = solve(module, ..., session.executor(), session.milestones());
//       print(solution, session.executor());
//       session.finish(solution.method);
//       return 0;
//     });
//   }
//
// A store of another job or of a newer format throws InputError. A failure of the machine, such as
// a full disk or an exception on a worker, throws std::runtime_error.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// The exit status of a run that has saved its work and is not done.
constexpr int kStoppedStatus = 75;

/// The run ends early with its work saved: kStoppedStatus. A signal needs no exception, because it
/// may come in the middle of a long computation: run_process saves and ends the process by itself.
struct Stopped : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The shard has done and saved its share: status 0, and no result.
struct ShardDone : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The whole life of a process; `main` calls it before anything else and returns its value. Alone
/// or on rank 0 it calls `lead`, which catches its own exceptions and returns the exit status. The
/// other ranks serve tasks until then and return the same status. MPI starts only under a launcher.
int run_process(std::vector<TaskKind> kinds, const std::function<int()>& lead);

/// A job as the store keeps it, so that it can be continued without its file.
struct JobRecord {
  std::string name;  ///< For messages, and for the automatic store `name.store`.
  std::string text;  ///< The job file.
  /// The command line options that shape the work, such as `--seed=3`, of the run that began it.
  std::vector<std::string> options;
};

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
  /// Builds the module of a stored job. With it, a store is still recognized when another version
  /// of the program chose another basis for the same job.
  std::function<Module(const JobRecord&)> module_of;
};

/// The workers and the store of one run. There is one at a time, inside run_process.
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
  /// Takes the progress bar off the terminal for good: call it before printing the result.
  void end_progress();
  /// Waits until everything is stored, and writes the report. `method` names the reduction.
  void finish(const std::string& method);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

// Reading a store, which these functions never change. Each throws InputError, with the reason, if
// the directory is no store or lacks what is asked for.

/// Whether the path is a directory, and so can only mean a store.
bool is_store(const std::string& path);
JobRecord stored_job(const std::string& store);
/// The answer to the plain job, with certificates if they are there; or else the last one stored.
Result stored_result(const std::string& store);
/// Rounds count the integrations from 0; the default is the last that is stored.
Module stored_connection(const std::string& store, std::optional<int> round = std::nullopt);
/// Lines that say what is done, what is left and how long it should take.
std::string store_status(const std::string& store);

}  // namespace telescope
