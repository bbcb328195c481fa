// What keeps a search that runs until its answer settles from running for ever.
#pragma once

#include "core/errors.hpp"
#include "core/tasks/executor.hpp"

namespace telescope::reconstruction {

/// Audits the executor each time that the work of an open-ended search has doubled.
class Auditor {
 public:
  Auditor(Executor& executor, std::size_t first) : executor_(&executor), next_(first) {}

  void reached(std::size_t work) {
    if (work < next_) return;
    next_ = 2 * work;
    executor_->audit();
  }

 private:
  Executor* executor_;
  std::size_t next_;
};

/// Ends a search that makes no progress. A wrong guess is rare, so many for one answer show that
/// further primes will not mend it.
class Setbacks {
 public:
  int count() const { return count_; }
  void add() {
    if (++count_ > kMost) throw Inconsistent("further primes bring a function no nearer");
  }

 private:
  static constexpr int kMost = 24;
  int count_ = 0;
};

/// How many primes to have after the next round. Rounds are few, and so are the primes too many.
inline std::size_t more_primes(std::size_t primes) { return primes + 1 + primes / 6; }

}  // namespace telescope::reconstruction
