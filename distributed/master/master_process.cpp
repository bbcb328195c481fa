#include "distributed/master/master_process.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "distributed/process/journal.hpp"
#include "distributed/process/memory.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {
namespace {

MasterProcess* current_process = nullptr;

std::string cause_of_stop(int signal, const std::vector<Seat>& seats) {
  if (signal != kMemorySignal)
    return fmt::format("stopped by signal {}", signal == SIGUSR1  ? "USR1"
                                               : signal == SIGINT ? "INT"
                                                                  : "TERM");
  const int rank = std::max(MemoryWatch::short_rank(), 0);
  if (seats.size() == 1) return "out of memory";
  return fmt::format("rank {} on {} is out of memory", rank, seats.at(rank).host);
}

}  // namespace

MasterProcess::MasterProcess(std::vector<TaskKind> kinds, std::vector<Seat> seats,
                             RemoteRanks* remote)
    : kinds_(std::move(kinds)), seats_(std::move(seats)), remote_(remote) {}

MasterProcess::~MasterProcess() {
  if (current_process == this) current_process = nullptr;
}

void MasterProcess::make_current() { current_process = this; }

MasterProcess& MasterProcess::current() {
  if (current_process == nullptr) throw std::logic_error("a session needs run_process");
  return *current_process;
}

void MasterProcess::on_signal(std::function<std::string()> save) {
  const std::lock_guard lock(mutex_);
  save_ = std::move(save);
}

std::string MasterProcess::save() {
  const std::lock_guard lock(mutex_);
  return save_ ? save_() : "";
}

void MasterProcess::stop_for_signal(int signal) {
  const std::lock_guard lock(mutex_);
  if (ended_) return;
  MemoryWatch::release_reserve();
  const std::string cause = cause_of_stop(signal, seats_);
  int status = signal == kMemorySignal ? EXIT_FAILURE : kStoppedStatus;
  try {
    say(fmt::format("{}; {}", cause, save_ ? save_() : "nothing needs saving"));
  } catch (const std::exception& error) {
    say(fmt::format("{}, but {}", cause, failure_text(error)));
    status = EXIT_FAILURE;
  }
  journal_end(status);
  if (remote_ != nullptr) remote_->dismiss(status);
  std::_Exit(status);
}

void MasterProcess::end(int status) {
  // Before the lock, so that a signal still ends a process whose reader has stopped reading.
  std::cout.flush();
  std::fflush(nullptr);
  const std::lock_guard lock(mutex_);
  ended_ = true;
  journal_end(status);
  if (remote_ != nullptr) remote_->dismiss(status);
  ThreadPool::exit_if_any_busy(status);
}

}  // namespace telescope
