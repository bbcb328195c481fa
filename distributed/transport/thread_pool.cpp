#include "distributed/transport/thread_pool.hpp"

#include <atomic>
#include <cstdlib>
#include <map>
#include <system_error>

#include "distributed/process/memory.hpp"

namespace telescope {
namespace {

std::atomic<std::size_t> detached_pool_threads{0};
/// Those among them whose pool this thread has made.
thread_local const auto own_detached_threads = std::make_shared<std::atomic<std::size_t>>(0);

}  // namespace

struct ThreadPool::Queue {
  std::function<void(Outcome)> deliver;
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<std::pair<Ticket, Job>> waiting;
  std::map<Ticket, std::atomic<bool>> cancelled;  ///< For the jobs that wait or run.
  std::size_t running = 0;
  bool closed = false;
  bool detached = false;
  const std::shared_ptr<std::atomic<std::size_t>> detached_of_maker = own_detached_threads;
};

ThreadPool::ThreadPool(std::function<void(Outcome)> deliver) : queue_(std::make_shared<Queue>()) {
  queue_->deliver = std::move(deliver);
}

ThreadPool::~ThreadPool() {
  std::unique_lock lock(queue_->mutex);
  queue_->closed = true;
  for (auto& [ticket, flag] : queue_->cancelled) flag = true;
  const bool detach = queue_->detached = queue_->running > 0;
  if (detach) {
    detached_pool_threads += threads_.size();
    *queue_->detached_of_maker += threads_.size();
  }
  lock.unlock();
  queue_->changed.notify_all();
  for (std::thread& thread : threads_) detach ? thread.detach() : thread.join();
}

void ThreadPool::submit(Ticket ticket, Job job, std::size_t threads) {
  std::unique_lock lock(queue_->mutex);
  queue_->waiting.emplace_back(ticket, std::move(job));
  queue_->cancelled[ticket] = false;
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

void ThreadPool::cancel(Ticket ticket) {
  const std::lock_guard lock(queue_->mutex);
  if (const auto found = queue_->cancelled.find(ticket); found != queue_->cancelled.end())
    found->second = true;
}

bool ThreadPool::any_busy() { return detached_pool_threads > 0; }

bool ThreadPool::any_own_busy() { return *own_detached_threads > 0; }

void ThreadPool::exit_if_any_busy(int status) {
  if (any_busy()) std::_Exit(status);
}

void ThreadPool::work(Queue& queue) {
  std::unique_lock lock(queue.mutex);
  while (true) {
    queue.changed.wait(lock, [&queue] { return queue.closed || !queue.waiting.empty(); });
    if (queue.closed) break;
    auto [ticket, job] = std::move(queue.waiting.front());
    queue.waiting.pop_front();
    ++queue.running;
    const std::atomic<bool>& cancelled = queue.cancelled.at(ticket);
    lock.unlock();
    Outcome outcome = job(cancelled);
    job = nullptr;
    // Before the delivery, so that a pool whose outcomes have all arrived is known to be idle.
    lock.lock();
    --queue.running;
    queue.cancelled.erase(ticket);
    lock.unlock();
    queue.deliver(std::move(outcome));
    lock.lock();
  }
  flint_cleanup();
  if (!queue.detached) return;
  --detached_pool_threads;
  --*queue.detached_of_maker;
}

}  // namespace telescope
