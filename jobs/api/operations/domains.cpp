#include "jobs/api/operations/domains.hpp"

#include "core/definite/solve_definite.hpp"
#include "core/sums/solve_sum.hpp"
#include "jobs/api/operations/verify_definite.hpp"
#include "jobs/api/operations/verify_sum.hpp"

namespace telescope {

bool has_domain(const Problem& problem) { return !problem.bounds.empty() || problem.is_sum(); }

Solution solve_on_domain(const ChartedProblem& charted, const SolveOptions& options,
                         Executor& executor, Milestones& milestones, const HeldPrinter& printer) {
  const Problem& first = charted.pieces.front();
  if (first.is_sum())
    return solve_sum(first, charted.module, options, executor, milestones, printer);
  return solve_definite(charted.pieces, options, executor, milestones);
}

Finding verify_on_domain(const ChartedProblem& charted, const Result& result,
                         const std::string& file, const SolveOptions& options, std::uint64_t seed,
                         Run& run) {
  const Problem& first = charted.pieces.front();
  if (first.is_sum()) return verify_sum(first, charted.module, result, file, options, seed, run);
  return verify_definite(charted, result, options, seed, run);
}

}  // namespace telescope
