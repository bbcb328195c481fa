// Final checks whose two primes and points are fixed before the telescoper is known, so that its
// values there are all they need.
#pragma once

#include <array>
#include <atomic>

#include "core/telescoping/checking_reduction.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

class TelescoperCheck {
 public:
  virtual ~TelescoperCheck() = default;

  const std::array<std::uint64_t, 2>& primes() const { return primes_; }
  /// An operator with constant coefficients that equals the relation at these primes and points.
  Operator stand_in_for(const HeldRelation& relation) const;

  /// Starts the check, beside the other stages.
  virtual void begin(Operator telescoper) = 0;
  /// Throws Inconsistent if the telescoper is wrong.
  virtual void finish() = 0;

 protected:
  std::array<std::uint64_t, 2> primes_{};
  std::array<Residue, 2> points_{};
};

/// Computes `T f` from the module and reduces it. Most of that is the derivatives of f and the
/// making of the reduction, which need not wait for T.
class CheckByReduction : public TelescoperCheck {
 public:
  /// `finder` names the method that finds the telescoper. The module outlives this.
  CheckByReduction(const FactoredModule& module, int most_order, const std::string& finder,
                   const Workplace& workplace);

  void begin(Operator telescoper) override;
  void finish() override { work_->finish(); }

 private:
  Executor& executor_;
  ModuleAtProbes probed_;
  std::optional<CheckingReduction> reduction_;
  std::atomic<int> most_order_;
  std::unique_ptr<SideWork> work_;  ///< Last, so that it ends first.
};

/// Applies T to a random series solution of a connection that other work confirms.
class CheckBySeries : public TelescoperCheck {
 public:
  /// The connection outlives this.
  CheckBySeries(const Module& connection, SideWorks confirmations, const Workplace& workplace);

  void begin(Operator telescoper) override;
  void finish() override;

 private:
  const Module& connection_;
  Executor& executor_;
  Random random_;
  SideWorks works_;  ///< Last, so that they end first.
};

}  // namespace telescope
