#include "distributed/master/side_work.hpp"

#include "core/trace/interruption.hpp"

namespace telescope {

struct PooledSideWork::State {
  std::function<void()> work;
  std::atomic<bool> claimed{false};
  std::atomic<bool> unwanted{false};
  std::promise<void> done;
  double seconds = 0;

  void run_unless_claimed() {
    if (claimed.exchange(true)) return;
    const double start = thread_cpu_seconds();
    std::exception_ptr failure;
    try {
      std::exchange(work, nullptr)();
    } catch (...) {
      failure = std::current_exception();
    }
    seconds = thread_cpu_seconds() - start;
    failure ? done.set_exception(failure) : done.set_value();
  }
};

PooledSideWork::PooledSideWork(std::function<void()> work, Hooks hooks)
    : state_(std::make_shared<State>()),
      done_(state_->done.get_future()),
      hooks_(std::move(hooks)) {
  state_->work = std::move(work);
}

PooledSideWork::~PooledSideWork() {
  state_->unwanted = true;
  if (state_->claimed.exchange(true)) done_.wait();
}

ThreadPool::Job PooledSideWork::job(Ticket ticket) const {
  return [state = state_, ticket](const std::atomic<bool>& /*cancelled*/) {
    const Interruption interruption([&state] {
      if (state->unwanted) throw Cancelled();
    });
    state->run_unless_claimed();
    return Outcome{.receipt = {.ticket = ticket}};
  };
}

void PooledSideWork::finish() {
  const Hooks hooks = std::exchange(hooks_, {});
  if (hooks.before) hooks.before();
  state_->run_unless_claimed();
  while (done_.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready)
    Interruption::allow();
  if (hooks.after) hooks.after(state_->seconds);
  done_.get();
}

}  // namespace telescope
