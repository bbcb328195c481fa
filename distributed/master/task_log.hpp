// The times and sizes of a run's tasks, as a text file from which the run can be simulated. All
// times are processor times, so that other load on the machine does not show in them.
//
//   serial SECONDS STAGE        the master worked alone
//   batch MOST AHEAD STAGE      the tasks that follow ran side by side; if MOST is not 0, the stage
//                               had enough with them, and would have taken up to so many
//   task INDEX SECONDS MAKE_SECONDS ACCEPT_SECONDS ARGUMENT_BYTES RESULT_BYTES SHARED SHARED_BYTES
//        OWNER PARCELS          OWNER is the rank where it had to run, or -1; each parcel is RANK
//        BYTES
//   aside NUMBER STAGE          the master began work beside the batches
//   join NUMBER SECONDS         it waited for that work, which took so long
#pragma once

#include <string>
#include <vector>

#include "core/tasks/executor.hpp"

namespace telescope {

struct LoggedTask {
  std::size_t index = 0;
  double seconds = 0;
  double make_seconds = 0;    ///< On the master.
  double accept_seconds = 0;  ///< On the master.
  std::size_t argument_bytes = 0;
  std::size_t result_bytes = 0;
  std::uint64_t shared = 0;  ///< Tells shared inputs apart; 0 for none.
  std::size_t shared_bytes = 0;
  int owner = -1;
  std::vector<std::pair<int, std::size_t>> parcels;  ///< Without those that stay where it ran.
};

struct LoggedBatch {
  double serial_seconds = 0;  ///< Before it.
  std::string serial_stage;
  std::string stage;
  std::vector<LoggedTask> tasks;  ///< By index.
  std::size_t most = 0;
  bool shares_ahead = false;
  /// In place of tasks: the number of the work that was begun aside, or waited for.
  std::size_t begun = 0;
  std::size_t joined = 0;
  double aside_seconds = 0;
};

/// A batch may be empty, to hold only the master's work. Throws InputError.
std::vector<LoggedBatch> read_task_log(const std::string& path);

/// Belongs to the thread that runs the stages.
class TaskLog {
 public:
  /// Ends a stretch of the master's own work.
  void add_serial(const std::string& stage);
  void begin_batch(const Batch& batch, const std::string& serial_stage);
  void begin_aside(std::size_t number, const std::string& stage, const std::string& serial_stage);
  /// The stretch before the wait has been ended.
  void end_aside(std::size_t number, double seconds);
  static LoggedTask describe(std::size_t index, const Task& task, double make_seconds);
  void add(const LoggedTask& task, double seconds, double accept_seconds);
  void end_batch();
  /// The whole file.
  std::string finish(const std::string& serial_stage);

 private:
  std::string text_;
  double serial_since_ = 0;
};

}  // namespace telescope
