#include "jobs/api/operations/terms.hpp"

#include <algorithm>

#include "core/constant_terms/constant_terms.hpp"
#include "core/integrand/syntax/pieces.hpp"
#include "core/sums/values/direct_sums.hpp"

namespace telescope {

std::vector<std::string> terms_of_job(const Job& job, int count) {
  const Problem& problem = job.problem;
  if (problem.is_sum()) return sum_values(problem, count);
  if (problem.bounds.empty() || !std::ranges::all_of(problem.bounds, &Bounds::is_circle)) {
    refuse(problem.integrand,
           "exact terms are known for sums and for constant terms; for a constant term give every "
           "variable the bounds `circle`");
  }
  return constant_terms(problem, count);
}

}  // namespace telescope
