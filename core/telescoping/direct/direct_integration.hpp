// A multiple integral in all its variables at once. What it finds holds for every closed cycle.
#pragma once

#include <memory>

#include "core/telescoping/direct/direct_plan.hpp"
#include "core/telescoping/stages/certificates.hpp"

namespace telescope {

/// The name under which it is reported.
constexpr std::string_view kDirectMethod = "direct";

class DirectIntegration {
 public:
  /// The module and the workplace outlive this. Throws InputError if the reduction does not take
  /// the module.
  static std::unique_ptr<DirectIntegration> of(const Module& module, const Workplace& workplace);
  /// Null if it does not, or if counts promise more than a few seconds of work.
  static std::unique_ptr<DirectIntegration> if_quick(const Module& module,
                                                     const Workplace& workplace);

  /// From the store, or else computed and stored.
  const Module& connection();
  Result telescopers();
  /// Those of the result.
  std::vector<std::string> notes() const;
  /// Compares the connection with a reduction at a fresh prime and point, and throws Inconsistent
  /// if they differ. The connection has been made.
  void confirm_connection(std::uint64_t seed) const;
  /// The first operator that fails at a fresh prime and point. Throws Inconsistent if the
  /// connection does.
  std::optional<std::size_t> first_refuted(const std::vector<Operator>& telescopers,
                                           std::uint64_t seed);
  std::vector<Certificate> certificates(const std::vector<Operator>& telescopers);
  /// The same, if the integrand is small.
  std::optional<std::vector<Certificate>> small_certificates(
      const std::vector<Operator>& telescopers);

 private:
  DirectIntegration(const Module& module, const Workplace& workplace);
  /// The plan and the connection are stored as those of the last round.
  int round() const { return space_.module().variables.integrals - 1; }
  bool load_plan();
  void save_plan();
  Recording& recording();

  const Workplace& workplace_;
  direct::FormSpace space_;
  Words fingerprint_;
  DirectPlan plan_;
  std::optional<Recording> recording_;
  std::optional<Module> connection_;
};

}  // namespace telescope
