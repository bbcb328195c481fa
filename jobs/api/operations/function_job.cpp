#include "jobs/api/operations/function_job.hpp"

#include "core/errors.hpp"
#include "core/telescoping/stages/annihilator.hpp"
#include "jobs/api/operations/solve_job.hpp"

namespace telescope {

void require_function_job(const Job& job) {
  if (job.problem.variables.integrals == 0) return;
  throw InputError(
      "`annihilate` takes a job with the key `function`; for an integral or a sum use `run`");
}

Finding verify_annihilator(const Job& job, const Result& result, std::uint64_t seed) {
  if (!result.certificates.empty() || !result.inhomogeneous.empty())
    throw InputError("the result is that of an integral or a sum, but the job has a function");
  const Module module = module_to_solve(job);
  for (const std::uint64_t probe : {seed, ~seed})
    if (const auto wrong = first_not_annihilating(module, result.telescopers, probe))
      return found_wrong(telescoper_label(result, *wrong) + " does not annihilate the function");
  return {Finding::Kind::kConfirmed,
          "confirmed at 4 random primes, each with a random point: the operators annihilate the "
          "function",
          HoldsFor::kFunction};
}

void refuse_function_job(const Job& job, const std::string& what) {
  if (job.problem.variables.integrals > 0) return;
  throw InputError(what + " needs an integral or a sum, and this job has a function alone");
}

}  // namespace telescope
