// An executor for tests of the stages: one task after another, last first, and no store.
#pragma once

#include <map>
#include <utility>

#include "core/tasks/executor.hpp"

namespace telescope {

class SerialExecutor : public Executor {
 public:
  explicit SerialExecutor(std::vector<TaskKind> kinds, std::size_t claimed_workers = 1)
      : kinds_(std::move(kinds)), workers_(claimed_workers) {}

  void run(const Batch& batch) override {
    for (std::size_t i = batch.size; i-- > 0;) {
      const Task task = batch.task(i);
      ++tasks_by_kind[task.kind];
      batch.accept(i, run_task(kinds_, task));
    }
  }
  std::size_t workers() const override { return workers_; }
  void audit() override {}
  void distrust() override { ++failed_checks; }
  void enter(const std::string& /*stage*/) override {}

  std::map<std::string, std::size_t> tasks_by_kind;
  int failed_checks = 0;

 private:
  std::vector<TaskKind> kinds_;
  std::size_t workers_;
};

}  // namespace telescope
