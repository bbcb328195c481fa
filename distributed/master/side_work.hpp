// Work beside the batches, which a thread of the pool does, or else the thread that waits for it.
#pragma once

#include <future>

#include "core/tasks/executor.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {

class PooledSideWork : public SideWork {
 public:
  /// Called once, on the thread that made this: when it starts to wait, and afterwards with the
  /// processor time that the work took.
  struct Hooks {
    std::function<void()> before;
    std::function<void(double seconds)> after;
  };

  PooledSideWork(std::function<void()> work, Hooks hooks);
  ~PooledSideWork() override;

  /// What to give to a pool. Its outcome has only the ticket.
  ThreadPool::Job job(Ticket ticket) const;
  void finish() override;

 private:
  struct State;
  std::shared_ptr<State> state_;
  std::shared_future<void> done_;
  Hooks hooks_;
};

}  // namespace telescope
