#include "distributed/process/process.hpp"

#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "distributed/process/signals.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/session.hpp"
#include "distributed/transport/thread_pool.hpp"
#include "distributed/transport/worker.hpp"

namespace telescope {
namespace {

Process* current_process = nullptr;

/// A task that nobody needs any more may run for hours, and must not see the statics destroyed.
void leave_abandoned_tasks(int status) {
  if (ThreadPool::any_busy()) std::_Exit(status);
}

int lead_ranks(Process& process, SignalWatch& signals, const std::function<int()>& lead) {
  signals.start([&process](int signal) { process.stop_for_signal(signal); });
  int status = EXIT_FAILURE;
  try {
    status = lead();
  } catch (const std::exception& error) {
    say(error.what());
  }
  process.end(status);
  signals.stop();
  return status;
}

}  // namespace

Process::Process(std::vector<TaskKind> kinds, std::vector<Seat> seats, RemoteRanks* remote)
    : kinds_(std::move(kinds)), seats_(std::move(seats)), remote_(remote) {
  current_process = this;
}

Process::~Process() { current_process = nullptr; }

Process& Process::current() {
  if (current_process == nullptr) throw std::logic_error("a session needs run_process");
  return *current_process;
}

void Process::on_signal(std::function<std::string()> save) {
  const std::lock_guard lock(mutex_);
  save_ = std::move(save);
}

void Process::stop_for_signal(int signal) {
  const std::lock_guard lock(mutex_);
  if (ended_) return;
  const char* name = signal == SIGUSR1 ? "USR1" : signal == SIGINT ? "INT" : "TERM";
  int status = kStoppedStatus;
  try {
    say(fmt::format("stopped by signal {}; {}", name, save_ ? save_() : "nothing needs saving"));
  } catch (const std::exception& error) {
    say(fmt::format("stopped by signal {}, but {}", name, error.what()));
    status = EXIT_FAILURE;
  }
  if (remote_ != nullptr) remote_->dismiss(status);
  std::_Exit(status);
}

void Process::end(int status) {
  // Before the lock, so that a signal still ends a process whose reader has stopped reading.
  std::cout.flush();
  std::fflush(nullptr);
  const std::lock_guard lock(mutex_);
  ended_ = true;
  if (remote_ != nullptr) remote_->dismiss(status);
  leave_abandoned_tasks(status);
}

int run_process(std::vector<TaskKind> kinds, const std::function<int()>& lead) {
  SignalWatch signals;
  if (!MpiLink::launched()) {
    Process process(std::move(kinds), {own_seat()}, nullptr);
    return lead_ranks(process, signals, lead);
  }
  const auto link = std::make_shared<MpiLink>();
  std::vector<Seat> seats = link->gather_seats();
  if (link->rank() != 0) {
    signals.start([link](int signal) { link->send(0, Signalled{signal}); });
    const int status = serve_tasks(link, kinds);
    leave_abandoned_tasks(status);
    return status;
  }
  RemoteRanks remote(*link);
  Process process(std::move(kinds), std::move(seats), &remote);
  return lead_ranks(process, signals, lead);
}

}  // namespace telescope
