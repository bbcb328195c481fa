#include "distributed/process/signals.hpp"

#include <semaphore.h>

#include <array>
#include <atomic>
#include <csignal>

namespace telescope {
namespace {

// XFSZ is ignored, so that a limit on the size of files is an error of the write that meets it.
constexpr std::array kWatchedSignals{SIGUSR1, SIGTERM, SIGINT, SIGXFSZ};
std::array<struct sigaction, kWatchedSignals.size()> earlier_signal_actions;
sem_t signal_arrived;
std::atomic<int> arrived_signal{0};

}  // namespace

SignalWatch::SignalWatch() {
  sem_init(&signal_arrived, 0, 0);
  arrived_signal = 0;
  for (std::size_t i = 0; i < kWatchedSignals.size(); ++i) {
    struct sigaction action{};
    action.sa_handler = kWatchedSignals[i] == SIGXFSZ ? SIG_IGN : &SignalWatch::relay;
    action.sa_flags = SA_RESTART;
    sigaction(kWatchedSignals[i], &action, &earlier_signal_actions[i]);
  }
}

SignalWatch::~SignalWatch() {
  stop();
  for (std::size_t i = 0; i < kWatchedSignals.size(); ++i)
    sigaction(kWatchedSignals[i], &earlier_signal_actions[i], nullptr);
}

void SignalWatch::start(std::function<void(int)> react) {
  thread_ = std::thread([react = std::move(react)] {
    while (sem_wait(&signal_arrived) != 0) {
    }
    if (arrived_signal != 0) react(arrived_signal);
  });
}

void SignalWatch::stop() {
  sem_post(&signal_arrived);
  if (thread_.joinable()) thread_.join();
}

void SignalWatch::relay(int signal) {
  arrived_signal = signal;
  sem_post(&signal_arrived);
}

}  // namespace telescope
