// A program that runs alone or as one of several ranks, and saves its work on a signal.
//
//   int main() {
//     return run_process(kinds, [&] {      // only rank 0 gets here
//       Session session(options, job, module);
//       const Solution solution = solve(module, ..., session.executor(), session.milestones());
//       print(solution, session.executor());
//       session.finish(solution.method);
//       return 0;
//     });
//   }
#pragma once

#include <functional>
#include <vector>

#include "core/tasks/task.hpp"

namespace telescope {

/// Who does the work if a launcher has started several processes.
enum class Company {
  kAllRanks,   ///< Rank 0 leads and the others serve it. Only this starts MPI.
  kFirstRank,  ///< The others end at once.
  kEachAlone,
};

/// The whole life of a process; `main` calls it before anything else and returns its value. Alone
/// or on rank 0 it calls `lead`, which catches its own exceptions and returns the exit status. The
/// other ranks serve tasks until then and return the same status.
int run_process(std::vector<TaskKind> kinds, const std::function<int()>& lead,
                Company company = Company::kAllRanks);

}  // namespace telescope
