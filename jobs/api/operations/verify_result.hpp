// Checking a result that comes from anywhere against its job.
#pragma once

#include "jobs/api/operations/run.hpp"

namespace telescope {

/// What a check of a result has found.
struct Finding {
  enum class Kind {
    kProved,     ///< The certificates hold exactly.
    kConfirmed,  ///< There are none, and the operators passed at random primes.
    kWrong,
  };
  Kind kind = Kind::kWrong;
  std::string message;  ///< A sentence on what was checked, or on what is wrong.
  /// What a check that passes establishes for this job, whatever the result claims.
  HoldsFor holds_for = HoldsFor::kAllCycles;
};

/// `telescoper 2, led by Dp^2,`.
std::string telescoper_label(const Result& result, std::size_t index);
Finding found_wrong(const std::string& what);
/// Expands the identities of the telescopers and their certificates.
Finding prove_result(const Result& result, const Problem& problem, const std::string& file,
                     bool claims_all_cycles = false);

/// Messages call the result `file`. `fixed_seed` chooses the primes of the check; without it they
/// are drawn afresh. A result with certificates leaves the run unused. Throws InputError for a
/// result that does not fit the job.
Finding verify_result(const Job& job, const Result& result, const std::string& file,
                      const SolveOptions& options, std::optional<std::uint64_t> fixed_seed,
                      Run& run);

}  // namespace telescope
