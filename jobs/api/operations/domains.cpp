#include "jobs/api/operations/domains.hpp"

#include "core/errors.hpp"
#include "core/sums/solve_sum.hpp"
#include "jobs/api/operations/verify_sum.hpp"

namespace telescope {

bool has_domain(const Problem& problem) { return !problem.bounds.empty() || problem.is_sum(); }

Solution solve_on_domain(const Problem& problem, const Module& module, const SolveOptions& options,
                         Run& run) {
  if (problem.is_sum())
    return solve_sum(problem, module, options, run.executor(), run.milestones());

  throw InputError("this version finds no equations for integrals with bounds; leave them out");
}

Finding verify_on_domain(const Problem& problem, const Module& module, const Result& result,
                         const std::string& file, const SolveOptions& options, std::uint64_t seed,
                         Run& run) {
  if (problem.is_sum()) return verify_sum(problem, module, result, file, options, seed, run);

  throw InputError("this version checks no equations for integrals with bounds");
}

}  // namespace telescope
