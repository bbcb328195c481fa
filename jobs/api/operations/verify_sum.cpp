#include "jobs/api/operations/verify_sum.hpp"

#include "core/errors.hpp"
#include "core/reduction/reduction.hpp"
#include "core/sums/bounded_operators.hpp"
#include "core/sums/natural_bounds.hpp"
#include "core/telescoping/stages/verify.hpp"

namespace telescope {
namespace {

Finding verify_sum_without_bounds(const Problem& problem, const Module& module,
                                  const Result& result, const std::string& file,
                                  const SolveOptions& options, std::uint64_t seed, Run& run) {
  if (!result.inhomogeneous.empty())
    throw InputError(file + " has inhomogeneous equations, but the job has no bounds");
  Finding found{Finding::Kind::kConfirmed,
                "confirmed at 4 random primes, each with a random point. For a proof, run the job "
                "with --certificate"};
  if (!result.certificates.empty()) {
    found = prove_result(result, problem, file);
  } else if (const auto wrong = first_refuted(module, result.telescopers, options, run.executor(),
                                              run.milestones(), seed)) {
    found =
        found_wrong(telescoper_label(result, *wrong) + " does not map the summand to a difference");
  }
  if (found.kind != Finding::Kind::kWrong)
    found.message += ".\n" + natural_bounds_note(problem.variables);
  found.holds_for = HoldsFor::kNaturalBounds;
  return found;
}

}  // namespace

Finding verify_sum(const Problem& problem, const Module& module, const Result& result,
                   const std::string& file, const SolveOptions& options, std::uint64_t seed,
                   Run& run) {
  run.set_method(std::string(summation_methods().front().name));
  if (problem.bounds.empty())
    return verify_sum_without_bounds(problem, module, result, file, options, seed, run);
  if (!result.certificates.empty())
    if (Finding found = prove_result(result, problem, file); found.kind == Finding::Kind::kWrong)
      return found;
  std::optional<std::string> fault;
  attempt_repeatedly(options, run.executor(), run.milestones(), [&](const Workplace& workplace) {
    fault = fault_for_bounded_sum(problem, module, result, workplace, seed);
  });
  if (fault) return found_wrong(*fault);
  return {Finding::Kind::kConfirmed,
          "confirmed: the boundary terms and the conditions were derived again, and the operators "
          "follow from them at 4 random primes, each with a random point",
          HoldsFor::kBounds};
}

}  // namespace telescope
