// The equations of a definite integral: see docs/internals/definite-integrals.md.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/telescoping/stages/solve.hpp"

namespace telescope {

/// The integral is the sum of the pieces: problems with bounds that have the same parameters. The
/// result has a further constant, Pi, if an end brings that into its operators. Certificates are
/// those of the first piece. Throws InputError and NoTelescoper.
Solution solve_definite(std::span<const Problem> pieces, const SolveOptions& options,
                        Executor& executor, Milestones& milestones);

struct DefiniteCheck {
  /// The first equation that does not follow from the connection with boundary terms. The
  /// operators count first, and then the inhomogeneous equations.
  std::optional<std::size_t> refuted;
  std::vector<std::string> conditions;  ///< Those that the equations need.
};

/// The connection is computed, or taken from the store, and checked at primes and points from
/// `fresh_seed`.
DefiniteCheck check_definite(std::span<const Problem> pieces, const Result& result,
                             const SolveOptions& options, Executor& executor,
                             Milestones& milestones, std::uint64_t fresh_seed);

}  // namespace telescope
