// The real program, with faults planted in its tasks as the environment asks:
//
//   FAULT=wrong        spoils every result
//   FAULT=wrong-once   spoils the first result
//   FAULT=throw        throws
//   FAULT=stall        stops the process with SIGSTOP
//   FAULT=crash        kills the process
//   FAULT=starve-new, starve-gmp, starve-flint
//                      asks that allocator for more memory than there is
//   FAULT_AFTER=n      spares the first n tasks of each process
//   FAULT_KIND=name    only tasks whose kind starts with this have the fault
//   FAULT_RANKS=12     the ranks that have the fault, a digit each; 0 is also a run without MPI
//   GATE=file, GATE_AFTER=n
//                      the tasks of rank 0 after the first n, and all tasks of other ranks, write
//                      their process id to `file.RANK` and wait for as long as the file exists
//   GATE_KIND=name     only tasks whose kind starts with this count, and wait
//   GATE_AFTER=worker  rank 1 waits after one task, and rank 0 goes on until then
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <fstream>

#include "distributed/mpi/run_process.hpp"
#include "distributed/process/machine.hpp"
#include "distributed/session.hpp"
#include "jobs/api/operations/run.hpp"
#include "jobs/cli/command_line.hpp"
#include "jobs/cli/company.hpp"

namespace telescope {
namespace {

std::string setting(const char* name, const std::string& fallback = "") {
  const char* value = std::getenv(name);
  return value != nullptr ? value : fallback;
}

const std::vector<TaskKind>& honest_kinds() {
  static const std::vector<TaskKind> kinds = task_kinds_of_runs();
  return kinds;
}

void wait_at_gate(const std::string& rank) {
  static std::atomic<int> passed{0};
  const std::string gate = setting("GATE");
  if (gate.empty() || (rank == "0" && passed++ < environment_number("GATE_AFTER", 0))) return;
  if (access(gate.c_str(), F_OK) != 0) return;
  if (rank == "1" && setting("GATE_AFTER") == "worker" && passed++ == 0) return;
  if (rank == "0" && setting("GATE_AFTER") == "worker" && access((gate + ".1").c_str(), F_OK) != 0)
    return;
  std::ofstream(gate + '.' + rank, std::ios::app) << getpid() << '\n';
  while (access(gate.c_str(), F_OK) == 0) usleep(10'000);
}

void starve(const std::string& fault) {
  constexpr std::size_t kTooMuch = std::size_t{1} << 60;
  void* (*gmp_allocate)(std::size_t) = nullptr;
  mp_get_memory_functions(&gmp_allocate, nullptr, nullptr);
  if (fault == "starve-new") operator delete(operator new(kTooMuch));
  if (fault == "starve-gmp") gmp_allocate(kTooMuch);
  if (fault == "starve-flint") flint_free(flint_malloc(kTooMuch));
}

Words run_with_faults(const Task& task) {
  static std::atomic<bool> spoiled{false};
  const std::string rank = setting("PMIX_RANK", "0");
  static std::atomic<int> begun{0};
  const bool due = task.kind.starts_with(setting("FAULT_KIND")) &&
                   begun++ >= environment_number("FAULT_AFTER", 0);
  const std::string fault =
      due && setting("FAULT_RANKS").find(rank) != std::string::npos ? setting("FAULT") : "";
  if (task.kind.starts_with(setting("GATE_KIND"))) wait_at_gate(rank);
  if (fault == "throw") throw std::runtime_error("the planted exception");
  if (fault == "stall") std::raise(SIGSTOP);
  if (fault == "crash") std::raise(SIGKILL);
  starve(fault);
  Words words = run_task(honest_kinds(), task);
  if (fault == "wrong" || (fault == "wrong-once" && !spoiled.exchange(true))) {
    for (std::size_t i = words.size() / 2; i < words.size(); ++i)
      if (words[i] > 1U << 20) words[i] ^= 2;  // Residues, and not lengths.
  }
  return words;
}

}  // namespace
}  // namespace telescope

int main(int argc, char** argv) {
  std::vector<telescope::TaskKind> kinds = telescope::honest_kinds();
  for (telescope::TaskKind& kind : kinds) kind.run = telescope::run_with_faults;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const auto lead = [&words] {
    try {
      return telescope::run_command_line(words);
    } catch (const telescope::Stopped&) {
      return telescope::kStoppedStatus;
    }
  };
  return telescope::run_process(kinds, lead, telescope::company_for(words));
}
