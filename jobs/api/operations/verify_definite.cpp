#include "jobs/api/operations/verify_definite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/definite/solve_definite.hpp"

namespace telescope {

Finding verify_definite(const ChartedProblem& charted, const Result& result,
                        const SolveOptions& options, std::uint64_t seed, Run& run) {
  run.set_method(options.method == "auto" ? "chopper" : options.method);
  DefiniteCheck check =
      check_definite(charted.pieces, result, options, run.executor(), run.milestones(), seed);
  const std::size_t operators = result.telescopers.size();
  if (check.refuted) {
    return found_wrong((*check.refuted < operators ? telescoper_label(result, *check.refuted)
                                                   : fmt::format("inhomogeneous equation {}",
                                                                 *check.refuted - operators + 1)) +
                       " does not follow from the integrand and its boundary terms");
  }
  check.conditions.insert(check.conditions.end(), charted.conditions.begin(),
                          charted.conditions.end());
  for (const std::string& in_charts : check.conditions) {
    const std::string condition = charted.in_users_variables(in_charts);
    if (!std::ranges::contains(result.conditions, condition))
      return found_wrong("it does not state the condition " + condition);
  }
  return {
      Finding::Kind::kConfirmed,
      "confirmed with the boundary terms: the operators at 4 random primes, and the right sides "
      "exactly. The expansions at the ends and the conditions come from the same rules as in a "
      "run, and convergence is taken for granted where a note leaves it open.",
      HoldsFor::kBounds};
}

}  // namespace telescope
