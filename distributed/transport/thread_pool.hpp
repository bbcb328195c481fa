// The threads that run the tasks of one rank.
#pragma once

#include <functional>
#include <memory>
#include <thread>
#include <vector>

#include "distributed/transport/outcome.hpp"

namespace telescope {

class ThreadPool {
 public:
  /// It may end early once the flag is set, and throws nothing.
  using Job = std::function<Outcome(const std::atomic<bool>& cancelled)>;

  /// `deliver` is called on the pool's threads, and owns whatever it needs: it may outlast the
  /// pool.
  explicit ThreadPool(std::function<void(Outcome)> deliver);
  /// Does not wait for a task that is still running.
  ~ThreadPool();

  /// Threads are started as they are needed, up to `threads`.
  void submit(Ticket ticket, Job job, std::size_t threads);
  /// Sets the flag of a job that waits or runs. It still has an outcome.
  void cancel(Ticket ticket);

  /// Whether a pool that has ended left threads behind which are still running.
  static bool any_busy();
  /// The same for the pools that this thread has made.
  static bool any_own_busy();
  /// A task that nobody needs any more may run for hours, and must not see the statics destroyed.
  static void exit_if_any_busy(int status);

 private:
  struct Queue;
  static void work(Queue& queue);

  std::shared_ptr<Queue> queue_;
  std::vector<std::thread> threads_;
};

}  // namespace telescope
