// What an operation computes with: threads or ranks, and perhaps a store.
//
// The command line and the library both make a Run, hand it to an operation of this folder, and
// finish it. An operation opens it once it has the job's module, by which a store knows its job.
#pragma once

#include <functional>
#include <memory>

#include "core/trace/interruption.hpp"
#include "distributed/session.hpp"
#include "jobs/input/job.hpp"

namespace telescope {

/// Every kind of task that an operation or the writing of its result hands out.
std::vector<TaskKind> task_kinds_of_runs();

/// All are called on the operation's thread, and may end it by throwing what is no std::exception.
struct Observer {
  /// When a stage begins and when a task ends.
  std::function<void(const Tracker&)> on_step;
  /// Then too, before each task, and every so often within a plan or a check.
  std::function<void()> on_pause;
  /// When an integration has found its connection.
  std::function<void(const Module&)> on_connection;
};

class Run {
 public:
  /// It starts nothing yet. It belongs to the thread that made it.
  explicit Run(SessionOptions options, Observer observer = {});
  ~Run();

  /// One more, called after the others. It comes before any work.
  void add_observer(const Observer& observer);
  /// For long work that has an Interruption of its own.
  void pause() const;

  /// Opens the job's store, if the options allow one. The store remembers `options` for a later run
  /// that continues it.
  void open(const Job& job, const Module& module, const SolveOptions& options = {});
  /// Before `open`, this starts workers that keep nothing, and there can be no `open` after it.
  Executor& executor();
  Milestones& milestones();
  /// Names the reduction, for the report.
  void set_method(std::string method) { method_ = std::move(method); }

  /// The executor for writing the result. The progress bar leaves the terminal.
  Executor& executor_for_output();
  // These three are the Session's, and do nothing if nothing was started.
  void end_progress();
  void finish();
  void stop();

 private:
  Session& session();

  SessionOptions options_;
  Observer observer_;
  const Interruption interruption_;
  std::unique_ptr<Session> session_;
  std::unique_ptr<Executor> observed_;
  std::unique_ptr<Milestones> observed_milestones_;
  std::string method_;
};

}  // namespace telescope
