// A module at one random point, with a reduction for it: where all plans, programs and checks
// start.
#pragma once

#include <memory>

#include "core/reduction/reduction.hpp"
#include "core/telescoping/specialization.hpp"
#include "core/telescoping/staircase.hpp"

namespace telescope {

/// As NormalForms, it gives the reduced derivatives and shifts of the integrand.
class Probe : public NormalForms {
 public:
  enum class Use {
    kProgram,  ///< The computation is recorded, with the variables after x as inputs.
    kDecision,
  };

  /// The module outlives the probe.
  Probe(const FactoredModule& module, const Method& method, std::uint64_t seed, Use use);

  Trace& trace() { return trace_; }
  Specialization& at() { return at_; }
  const FactoredModule& factored() const { return at_.factored(); }
  /// The derivatives and shifts of the integrand.
  OperatorImages& integrand() { return integrand_; }

  /// The reduction for all places met so far. Coordinates from different ones do not compare.
  Reduction& reduction();

  /// A basis of the elements whose derivative in x is zero.
  const std::vector<Element>& constants();

  /// The operator applied to the integrand. It has no variable of integration.
  Element apply(const Operator& telescoper);

  bool prepare(std::span<const Exponents> monomials) override;
  ScalarVector form(const Exponents& monomial) override {
    return reduction().coordinates(integrand_[monomial]);
  }

 private:
  const Method& method_;
  Trace trace_;
  Specialization at_;
  OperatorImages integrand_;
  const System* reduced_system_ = nullptr;
  std::unique_ptr<Reduction> reduction_;
  std::optional<std::vector<Element>> constants_;
};

}  // namespace telescope
