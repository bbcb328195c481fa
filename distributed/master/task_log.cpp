#include "distributed/master/task_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "core/errors.hpp"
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
      std::getline(file >> std::ws, batches.back().stage);
    } else if (word == "task" && !batches.empty()) {
      LoggedTask& task = batches.back().tasks.emplace_back();
      file >> task.index >> task.seconds >> task.make_seconds >> task.accept_seconds >>
          task.argument_bytes >> task.result_bytes >> task.shared >> task.shared_bytes;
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

void TaskLog::begin_batch(const std::string& stage, const std::string& serial_stage) {
  add_serial(serial_stage);
  text_ += fmt::format("batch {}\n", stage);
}

LoggedTask TaskLog::describe(std::size_t index, const Task& task, double make_seconds) {
  return {.index = index,
          .make_seconds = make_seconds,
          .argument_bytes = 8 * task.arguments.size(),
          .shared = task.shared ? task.shared->identity()[0] | 1 : 0,
          .shared_bytes = task.shared ? 8 * task.shared->words().size() : 0};
}

void TaskLog::add(const LoggedTask& task, double seconds, double accept_seconds) {
  text_ += fmt::format("task {} {:.7f} {:.7f} {:.7f} {} {} {} {}\n", task.index, seconds,
                       task.make_seconds, accept_seconds, task.argument_bytes, task.result_bytes,
                       task.shared, task.shared_bytes);
}

void TaskLog::end_batch() { serial_since_ = thread_cpu_seconds(); }

std::string TaskLog::finish(const std::string& serial_stage) {
  add_serial(serial_stage);
  return std::move(text_);
}

}  // namespace telescope
