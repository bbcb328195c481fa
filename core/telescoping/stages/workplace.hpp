// One attempt at a job, and the next after an unlucky probe or a failed check.
#pragma once

#include <functional>

#include "core/telescoping/stages/solve.hpp"
#include "core/telescoping/symbolic_outputs.hpp"

namespace telescope {

using SideWorks = std::vector<std::unique_ptr<SideWork>>;

/// What all rounds of one attempt share.
struct Workplace {
  const SolveOptions& options;
  Executor& executor;
  Milestones& milestones;
  /// For the probes. Each attempt has another.
  std::uint64_t seed;

  /// The reduction that the user named; null for `auto`.
  const Method* named_method(const Module& module) const;
  /// The named reduction, or else the one that takes every module.
  const Method& method_or_default(const Module& module) const;
  /// Reconstructs traced values. `what` tells them from all other values of the module.
  FractionVector reconstruct(const FactoredModule& module, const Words& what, Program program,
                             std::vector<std::size_t> groups, const std::string& stage,
                             std::vector<Polynomial>* factors_met = nullptr) const;
  /// The same where no factor of the denominators is known beforehand.
  FractionVector reconstruct(const Words& what, Program program, std::vector<std::size_t> groups,
                             const std::string& stage) const;
  /// The same for functions of x.
  FractionVector reconstruct(const FactoredModule& module, const Words& what, const Trace& trace,
                             const SymbolicOutputs& outputs, const std::string& stage) const;
};

/// Calls `work` until it throws neither Unlucky nor Inconsistent, each time with other probes.
/// After a contradiction nothing computed before is trusted. Gives up with std::runtime_error.
void attempt_repeatedly(const SolveOptions& options, Executor& executor, Milestones& milestones,
                        const std::function<void(const Workplace&)>& work);

}  // namespace telescope
