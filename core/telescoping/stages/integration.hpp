// One round of the work: the integral over the innermost variable of a module.
#pragma once

#include <memory>

#include "core/telescoping/plan.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

/// Which reduction a check takes: another than the one that did the work, where that is cheap; or
/// the one that the options name.
enum class CheckBy { kAnother, kNamed };

class Integration {
 public:
  /// `inner` is the round before, whose connection is the module. Both outlive this.
  Integration(const Module& module, const Integration* inner, const Workplace& workplace);
  /// A round whose module is in other variables than the connection before it, or than the job.
  /// The guesses are for the factors of its denominators.
  static std::unique_ptr<Integration> in_other_variables(Module module,
                                                         std::span<const Polynomial> guesses,
                                                         const Integration* inner,
                                                         const Workplace& workplace);
  bool is_in_other_variables() const { return substituted_ != nullptr; }

  /// The number, in the given module, of the variable that the round integrates.
  int variable() const { return variable_; }
  /// The given module with that variable first.
  const FactoredModule& factored() const { return factored_; }
  /// The name of the reduction that the round uses.
  std::string method() const;
  /// The frame of `connection()`, as elements of the module.
  const FractionMatrix& frame();
  /// An element of `connection()`, as one of the module.
  FractionVector through_frame(const FractionVector& element);

  /// None if the ideal of telescopers is D-finite.
  const std::optional<Obstruction>& obstruction();
  /// From the store, or else computed and stored. Throws NoTelescoper if there is none.
  const Module& connection();
  /// Some irreducible factors of its entries, if it was computed.
  std::span<const Polynomial> factors_met() const { return factors_met_; }
  /// Of the last round: whether its one telescoper is the relation of its connection, and for a
  /// multiple integral also in a derivation.
  bool ends_in_relation();
  /// Of the last round. Throws NoTelescoper if there are none.
  Result telescopers();

  /// Compares the connection with a reduction of the module at a fresh prime and point, and
  /// throws Inconsistent if they differ.
  void confirm_connection(std::uint64_t seed, CheckBy by = CheckBy::kAnother);
  /// The same on another thread. Until it ends, the round may only be read.
  std::unique_ptr<SideWork> begin_confirming(std::uint64_t seed, CheckBy by);
  /// The first operator that does not map the integrand to a derivative there. The last of several
  /// rounds goes through its connection, like the others.
  std::optional<std::size_t> first_refuted(const std::vector<Operator>& telescopers,
                                           std::uint64_t seed, CheckBy by = CheckBy::kAnother);

 private:
  Integration(const Module& module, std::unique_ptr<const Module> substituted,
              std::span<const Polynomial> guesses, const Integration* inner,
              const Workplace& workplace);

  /// A stage's name, with the round if there are several.
  std::string stage(const std::string& name) const;
  /// For PlanRequest::reconstruct.
  FractionVector frame_coefficients(const Words& what, Program program,
                                    std::vector<std::size_t> groups) const;
  /// From the store, or else made and stored.
  const Plan& plan();
  /// The recording of the plan, which is made first if there is none yet.
  Recording& recording();

  const Workplace& workplace_;
  std::unique_ptr<const Module> substituted_;
  int number_;
  bool is_only_;
  int variable_;
  std::optional<Module> reordered_;
  FactoredModule factored_;
  Words fingerprint_;
  PlanRequest request_;
  std::optional<Plan> plan_;
  std::optional<Recording> recording_;
  std::optional<std::optional<Obstruction>> obstruction_;
  std::optional<FractionMatrix> derived_frame_;
  std::optional<Module> connection_;
  std::vector<Polynomial> factors_met_;
};

/// The rounds of a multiple integral, each made when the one before has its connection.
using Integrations = std::vector<std::unique_ptr<Integration>>;
Integrations integrate_inner_variables(const Module& module, const Workplace& workplace);

/// The reduction that the last round was planned with, without making any round.
std::string planned_method(const Module& module, const Workplace& workplace);

/// Starts to confirm the connections of these rounds.
SideWorks begin_confirming_all(std::span<const std::unique_ptr<Integration>> rounds, Random& fresh,
                               CheckBy by = CheckBy::kAnother);

/// Checks every round at a fresh prime and point. Gives the first operator that fails, and throws
/// Inconsistent if a connection does.
std::optional<std::size_t> first_refuted_in_all_rounds(Integrations& rounds,
                                                       const std::vector<Operator>& telescopers,
                                                       std::uint64_t seed,
                                                       CheckBy by = CheckBy::kAnother);

}  // namespace telescope
