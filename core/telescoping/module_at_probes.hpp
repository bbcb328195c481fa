// A module at the probes of one trace, with a reduction for it: where all plans, programs and
// checks start.
#pragma once

#include <memory>

#include "core/reduction/reduction.hpp"
#include "core/telescoping/specialization.hpp"
#include "core/telescoping/staircase.hpp"

namespace telescope {

/// As NormalForms, it gives the reduced derivatives and shifts of the integrand.
class ModuleAtProbes : public NormalForms {
 public:
  enum class Use {
    kProgram,  ///< The computation is recorded, with the variables after x as inputs.
    kDecision,
  };

  /// The module outlives this.
  ModuleAtProbes(const FactoredModule& module, const Method& method, std::uint64_t seed, Use use);

  Trace& trace() { return trace_; }
  Specialization& at() { return at_; }
  const FactoredModule& factored() const { return at_.factored(); }
  /// The derivatives and shifts of the integrand.
  OperatorImages& integrand() { return integrand_; }

  /// The reduction for all places met so far. Coordinates from different ones do not compare.
  Reduction& reduction();

  /// A basis of the elements whose derivative in x is zero.
  const std::vector<Element>& constants();
  /// Whether an element is no derivative even among the Laurent series at one of the places.
  bool has_residue(int place, const Element& element) {
    return method_.has_residue(at_.system(), place, element);
  }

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
