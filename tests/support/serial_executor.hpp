// An executor for tests of the stages: one task after another, last first, and no store.
#pragma once

#include <map>
#include <utility>

#include "core/tasks/depot.hpp"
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
      Words result = compute_task(kinds_, task);
      meddle(task, result);
      if (task.depot) task.depot->deliver(task.route, result);
      keep_returned(task.route, result);
      batch.accept(i, std::move(result));
    }
  }
  std::size_t workers() const override { return workers_; }
  void audit() override {}
  void distrust() override { ++failed_checks; }
  void enter(const std::string& /*stage*/) override {}
  /// Each claimed worker is an owner.
  std::shared_ptr<const Depot> open_depot(std::size_t most_owners) override {
    const std::size_t owners = std::min(workers_, most_owners);
    return std::make_shared<const Depot>(
        Depot{std::vector(owners, Depot::Owner{0, workers_ / owners})});
  }

  std::map<std::string, std::size_t> tasks_by_kind;
  int failed_checks = 0;
  /// Sees the whole result of each task, and may change it.
  std::function<void(const Task&, Words&)> meddle = [](const Task&, Words&) {};

 private:
  std::vector<TaskKind> kinds_;
  std::size_t workers_;
};

}  // namespace telescope
