#include "jobs/api/operations/domains.hpp"

#include "core/definite/solve_definite.hpp"
#include "core/sums/solve_sum.hpp"
#include "jobs/api/operations/verify_definite.hpp"
#include "jobs/api/operations/verify_sum.hpp"

namespace telescope {

bool has_domain(const Problem& problem) { return !problem.bounds.empty() || problem.is_sum(); }

Solution solve_on_domain(const Problem& problem, const Module& module, const SolveOptions& options,
                         Run& run) {
  if (problem.is_sum())
    return solve_sum(problem, module, options, run.executor(), run.milestones());

  return solve_definite({&problem, 1}, options, run.executor(), run.milestones());
}

Finding verify_on_domain(const Problem& problem, const Module& module, const Result& result,
                         const std::string& file, const SolveOptions& options, std::uint64_t seed,
                         Run& run) {
  if (problem.is_sum()) return verify_sum(problem, module, result, file, options, seed, run);

  return verify_definite({&problem, 1}, result, options, seed, run);
}

}  // namespace telescope
