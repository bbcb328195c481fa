#include "distributed/process/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <map>
#include <thread>

namespace telescope {
namespace {

double seconds_on_clock(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

std::vector<int> cores_in_affinity_mask() {
  std::vector<int> cores;
  std::array<cpu_set_t, 8> mask{};
  if (sched_getaffinity(0, sizeof mask, mask.data()) == 0) {
    for (int core = 0; core < static_cast<int>(8 * sizeof mask); ++core)
      if (CPU_ISSET_S(core, sizeof mask, mask.data())) cores.push_back(core);
  } else {
    for (unsigned core = 0; core < std::thread::hardware_concurrency(); ++core)
      cores.push_back(static_cast<int>(core));
  }
  return cores;
}

/// A container may see every core of its host and be allowed the time of a few.
std::size_t control_group_quota() {
  double allowed = 0;
  double period = 0;
  std::ifstream("/sys/fs/cgroup/cpu.max") >> allowed >> period;
  return allowed > 0 && period > 0 ? static_cast<std::size_t>(std::ceil(allowed / period)) : 0;
}

/// Not every Slurm confines a job to its cores. Under mpirun the variable may be another node's.
std::size_t allowed_core_count() {
  const std::size_t quota = control_group_quota();
  if (std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr) return quota;
  const auto allocated = static_cast<std::size_t>(environment_number("SLURM_CPUS_ON_NODE", 0));
  return quota > 0 && allocated > 0 ? std::min(quota, allocated) : std::max(quota, allocated);
}

}  // namespace

double steady_seconds() { return seconds_on_clock(CLOCK_MONOTONIC); }
double thread_cpu_seconds() { return seconds_on_clock(CLOCK_THREAD_CPUTIME_ID); }

Usage process_usage() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {seconds_on_clock(CLOCK_PROCESS_CPUTIME_ID),
          static_cast<std::uint64_t>(usage.ru_maxrss) * 1024};
}

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

Seat own_seat() {
  return {host_name(), cores_in_affinity_mask(), allowed_core_count(), process_usage()};
}

std::vector<std::size_t> share_cores(std::span<const Seat> seats) {
  struct Host {
    std::size_t ranks = 0;
    std::map<int, int> ranks_by_core;
  };
  std::map<std::string, Host> hosts;
  for (const Seat& seat : seats) {
    Host& host = hosts[seat.host];
    ++host.ranks;
    for (const int core : seat.cores) ++host.ranks_by_core[core];
  }
  std::vector<std::size_t> threads;
  for (const Seat& seat : seats) {
    Host& host = hosts[seat.host];
    double share = 1e-6;  // Three thirds must not round down.
    for (const int core : seat.cores) share += 1.0 / host.ranks_by_core[core];
    auto count = static_cast<std::size_t>(share);
    if (seat.quota > 0) count = std::min(count, seat.quota / host.ranks);
    threads.push_back(std::max<std::size_t>(count, 1));
  }
  return threads;
}

double environment_number(const char* name, double fallback) {
  const char* text = std::getenv(name);
  if (text == nullptr) return fallback;
  char* end = nullptr;
  const double value = std::strtod(text, &end);
  return end != text && *end == '\0' && value >= 0 && value < 1e15 ? value : fallback;
}

}  // namespace telescope
