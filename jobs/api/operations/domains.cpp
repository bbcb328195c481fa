#include "jobs/api/operations/domains.hpp"

#include "core/errors.hpp"

namespace telescope {

bool has_domain(const Problem& problem) { return !problem.bounds.empty() || problem.is_sum(); }

Solution solve_on_domain(const Problem& problem, const Module& /*module*/,
                         const SolveOptions& /*options*/, Run& /*run*/) {
  if (problem.is_sum()) {
    throw InputError("this version finds no equations for sums");
  }

  throw InputError("this version finds no equations for integrals with bounds; leave them out");
}

Finding verify_on_domain(const Problem& problem, const Module& /*module*/, const Result& /*result*/,
                         const std::string& /*file*/, const SolveOptions& /*options*/,
                         std::uint64_t /*seed*/, Run& /*run*/) {
  if (problem.is_sum()) {
    throw InputError("this version checks no equations for sums");
  }

  throw InputError("this version checks no equations for integrals with bounds");
}

}  // namespace telescope
