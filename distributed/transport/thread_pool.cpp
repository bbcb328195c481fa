#include "distributed/transport/thread_pool.hpp"

#include <atomic>
#include <cstdlib>
#include <system_error>

#include "distributed/process/memory.hpp"

namespace telescope {
namespace {

std::atomic<std::size_t> detached_pool_threads{0};

}  // namespace

struct ThreadPool::Queue {
  std::vector<TaskKind> kinds;
  std::function<void(Outcome)> deliver;
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<std::pair<Ticket, Task>> waiting;
  std::size_t running = 0;
  bool closed = false;
  bool detached = false;
};

ThreadPool::ThreadPool(std::vector<TaskKind> kinds, std::function<void(Outcome)> deliver)
    : queue_(std::make_shared<Queue>()) {
  queue_->kinds = std::move(kinds);
  queue_->deliver = std::move(deliver);
}

ThreadPool::~ThreadPool() {
  std::unique_lock lock(queue_->mutex);
  queue_->closed = true;
  const bool detach = queue_->detached = queue_->running > 0;
  if (detach) detached_pool_threads += threads_.size();
  lock.unlock();
  queue_->changed.notify_all();
  for (std::thread& thread : threads_) detach ? thread.detach() : thread.join();
}

void ThreadPool::submit(Ticket ticket, Task task, std::size_t threads) {
  std::unique_lock lock(queue_->mutex);
  queue_->waiting.emplace_back(ticket, std::move(task));
  const std::size_t wanted = std::min(threads, queue_->running + queue_->waiting.size());
  lock.unlock();
  try {
    if (threads_.size() < wanted) threads_.emplace_back([queue = queue_] { work(*queue); });
  } catch (const std::system_error&) {
    // There is no room for another stack. Fewer threads do the same work.
    if (threads_.empty()) {
      MemoryWatch::note_shortage();
      throw;
    }
  }
  queue_->changed.notify_one();
}

std::vector<Ticket> ThreadPool::cancel_waiting() {
  const std::lock_guard lock(queue_->mutex);
  std::vector<Ticket> tickets;
  for (const auto& entry : queue_->waiting) tickets.push_back(entry.first);
  queue_->waiting.clear();
  return tickets;
}

bool ThreadPool::any_busy() { return detached_pool_threads > 0; }

void ThreadPool::exit_if_any_busy(int status) {
  if (any_busy()) std::_Exit(status);
}

void ThreadPool::work(Queue& queue) {
  std::unique_lock lock(queue.mutex);
  while (true) {
    queue.changed.wait(lock, [&queue] { return queue.closed || !queue.waiting.empty(); });
    if (queue.closed) break;
    auto [ticket, task] = std::move(queue.waiting.front());
    queue.waiting.pop_front();
    ++queue.running;
    lock.unlock();
    Outcome outcome = perform_task(queue.kinds, ticket, task);
    task = {};
    // Before the delivery, so that a pool whose outcomes have all arrived is known to be idle.
    lock.lock();
    --queue.running;
    lock.unlock();
    queue.deliver(std::move(outcome));
    lock.lock();
  }
  flint_cleanup();
  if (queue.detached) --detached_pool_threads;
}

}  // namespace telescope
