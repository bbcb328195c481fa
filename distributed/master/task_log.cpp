#include "distributed/master/task_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "core/errors.hpp"
#include "core/tasks/depot.hpp"
#include "distributed/process/machine.hpp"

namespace telescope {

std::vector<LoggedBatch> read_task_log(const std::string& path) {
  std::ifstream file(path);
  std::vector<LoggedBatch> batches;
  bool valid = file.is_open();
  for (std::string word; valid && file >> word; valid = valid && !file.fail()) {
    if (word == "serial") {
      LoggedBatch& batch = batches.emplace_back();
      std::getline(file >> batch.serial_seconds >> std::ws, batch.serial_stage);
    } else if (word == "batch" && !batches.empty()) {
      std::getline(file >> batches.back().most >> batches.back().shares_ahead >> std::ws,
                   batches.back().stage);
    } else if (word == "aside" && !batches.empty()) {
      std::getline(file >> batches.back().begun >> std::ws, batches.back().stage);
    } else if (word == "join" && !batches.empty()) {
      file >> batches.back().joined >> batches.back().aside_seconds;
    } else if (word == "task" && !batches.empty()) {
      LoggedTask& task = batches.back().tasks.emplace_back();
      file >> task.index >> task.seconds >> task.make_seconds >> task.accept_seconds >>
          task.argument_bytes >> task.result_bytes >> task.shared >> task.shared_bytes >>
          task.owner;
      std::size_t parcels = 0;
      for (file >> parcels; file && task.parcels.size() < parcels;) {
        auto& [rank, bytes] = task.parcels.emplace_back();
        file >> rank >> bytes;
      }
    } else {
      valid = false;
    }
  }
  if (!valid || batches.empty()) throw InputError(path + " is not a log of tasks");
  for (LoggedBatch& batch : batches) std::ranges::sort(batch.tasks, {}, &LoggedTask::index);
  return batches;
}

void TaskLog::add_serial(const std::string& stage) {
  const double now = thread_cpu_seconds();
  text_ += fmt::format("serial {:.7f} {}\n", now - serial_since_, stage);
  serial_since_ = now;
}

void TaskLog::begin_batch(const Batch& batch, const std::string& serial_stage) {
  add_serial(serial_stage);
  text_ += fmt::format("batch {} {:d} {}\n", batch.most, batch.shares_ahead, batch.stage);
}

void TaskLog::begin_aside(std::size_t number, const std::string& stage,
                          const std::string& serial_stage) {
  add_serial(serial_stage);
  text_ += fmt::format("aside {} {}\n", number, stage);
}

void TaskLog::end_aside(std::size_t number, double seconds) {
  text_ += fmt::format("join {} {:.7f}\n", number, seconds);
  serial_since_ = thread_cpu_seconds();
}

LoggedTask TaskLog::describe(std::size_t index, const Task& task, double make_seconds) {
  LoggedTask logged{.index = index,
                    .make_seconds = make_seconds,
                    .argument_bytes = 8 * (task.arguments.size() + to_words(task.route).size()),
                    .shared = task.shared ? task.shared->identity()[0] | 1 : 0,
                    .shared_bytes = task.shared ? 8 * task.shared->words().size() : 0};
  if (!task.route.rows.empty()) logged.owner = task.depot->owners[task.route.owner].rank;
  for (const Route::Part& part : task.route.parts)
    if (const int rank = task.depot->owners[part.owner].rank; rank != logged.owner)
      logged.parcels.emplace_back(rank, part.count == Route::kAll ? 0 : 8 * part.count);
  return logged;
}

void TaskLog::add(const LoggedTask& task, double seconds, double accept_seconds) {
  text_ += fmt::format("task {} {:.7f} {:.7f} {:.7f} {} {} {} {} {} {}", task.index, seconds,
                       task.make_seconds, accept_seconds, task.argument_bytes, task.result_bytes,
                       task.shared, task.shared_bytes, task.owner, task.parcels.size());
  for (const auto& [rank, bytes] : task.parcels) text_ += fmt::format(" {} {}", rank, bytes);
  text_ += '\n';
}

void TaskLog::end_batch() { serial_since_ = thread_cpu_seconds(); }

std::string TaskLog::finish(const std::string& serial_stage) {
  add_serial(serial_stage);
  return std::move(text_);
}

}  // namespace telescope
