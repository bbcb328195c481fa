// The process in which the master runs: its kinds of tasks, the other ranks, and what a signal
// does.
#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "core/tasks/task.hpp"
#include "distributed/transport/remote_ranks.hpp"

namespace telescope {

/// The exit status of a run that has saved its work and is not done.
constexpr int kStoppedStatus = 75;

class MasterProcess {
 public:
  /// `remote` is null without MPI.
  MasterProcess(std::vector<TaskKind> kinds, std::vector<Seat> seats, RemoteRanks* remote);
  ~MasterProcess();

  /// The one that run_process made. Throws std::logic_error outside it.
  static MasterProcess& current();
  /// For as long as it lasts.
  void make_current();

  const std::vector<TaskKind>& kinds() const { return kinds_; }
  const std::vector<Seat>& seats() const { return seats_; }
  RemoteRanks* remote() const { return remote_; }

  /// Sets what a signal does before the process ends, on another thread. The function returns a
  /// sentence on what it saved, or throws. Once a signal has come, this call never returns.
  void on_signal(std::function<std::string()> save);
  /// Does that now, from any thread, and lets the run go on. Empty if there is nothing to do.
  std::string save();
  /// Saves, dismisses the other ranks and ends the process, unless `end` came first.
  void stop_for_signal(int signal);
  /// Dismisses the other ranks. Ends the process if a thread or a rank is still occupied.
  void end(int status);

 private:
  const std::vector<TaskKind> kinds_;
  const std::vector<Seat> seats_;
  RemoteRanks* const remote_;
  std::mutex mutex_;
  std::function<std::string()> save_;
  bool ended_ = false;
};

}  // namespace telescope
