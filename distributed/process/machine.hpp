// What the operating system says about this process: clocks, memory and cores.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace telescope {

/// Seconds on a clock that never jumps.
double steady_seconds();
/// The processor time of the calling thread.
double thread_cpu_seconds();

/// What a process has used so far.
struct Usage {
  double cpu_seconds = 0;
  std::uint64_t peak_bytes = 0;

  static auto fields(auto& self) { return std::tie(self.cpu_seconds, self.peak_bytes); }
};
Usage process_usage();

std::string host_name();

/// Where a rank runs.
struct Seat {
  std::string host;
  std::vector<int> cores;  ///< Its affinity mask.
  /// How many cores its container or its Slurm job may use on this host, or 0 for no limit.
  std::size_t quota = 0;
  Usage usage;

  static auto fields(auto& self) { return std::tie(self.host, self.cores, self.quota, self.usage); }
};
Seat own_seat();

/// The number of threads for each rank: a core counts in equal parts for the ranks that may use it.
std::vector<std::size_t> share_cores(std::span<const Seat> seats);

/// The value of an environment variable that holds a number, and otherwise the fallback.
double environment_number(const char* name, double fallback);

}  // namespace telescope
