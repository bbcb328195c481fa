// Earlier tasks that can be done again, to catch a wrong result that keeps a stage from ending.
//
// Audits may cost a fixed small part of all work so far, and take each rank's oldest tasks first.
// So a run that ends pays little, and one that would not end comes to every task in time.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "core/tasks/task.hpp"

namespace telescope {

class AuditTrail {
 public:
  static constexpr int kFromStore = -1;

  struct Entry {
    std::string kind;
    std::optional<std::weak_ptr<const SharedInput>> shared;
    Words arguments;
    Digest result{};
    double seconds = 0;
  };
  struct Sample {
    Task task;
    Digest result{};
  };

  /// What must be kept of a task that is being handed out; none if that is too much.
  std::optional<Entry> prepare(const Task& task) const;
  /// Every result earns credit, even one without an entry. `origin` is a rank or kFromStore.
  void add(std::optional<Entry> entry, const Digest& result, double seconds, int origin);
  /// Removes as many tasks as the credit pays for, on so many threads.
  std::vector<Sample> draw(std::size_t threads);
  void clear();

 private:
  /// A task whose shared input is gone belongs to a stage that has ended.
  void forget_finished();

  std::map<int, std::deque<Entry>> by_origin_;
  std::size_t bytes_ = 0;
  double credit_seconds_ = 0;
};

}  // namespace telescope
