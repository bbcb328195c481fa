// The integrand's reduced derivatives in one parameter, found in an integral basis.
//
// The frames of earlier rounds leave a module with apparent poles, and with high orders at the true
// ones and at infinity. Those can be most of what a reduction and the derivatives cost. An integral
// basis is saturated at every place: it has no apparent poles, and simple ones where the
// singularities are regular. Its coefficients have far higher degrees in the parameter than the
// telescoper has, so it stays inside the program. Its system, and the derivatives in it, are
// interpolated from values of x.
#pragma once

#include "core/reduction/integral_basis/integral_basis.hpp"
#include "core/telescoping/module_at_probes.hpp"
#include "core/telescoping/pointwise_derivatives.hpp"

namespace telescope {

/// Thrown where the module has an irregular singularity.
struct NotFuchsian : std::domain_error {
  NotFuchsian() : std::domain_error("a module has an irregular singularity") {}
};

class SaturatedForms : public NormalForms {
 public:
  /// Whether the module has one parameter, with a derivation, and is no field of algebraic
  /// functions.
  static bool applies_to(const Module& module);

  /// The probes outlive this. It and `form` may throw NotFuchsian.
  SaturatedForms(ModuleAtProbes& probed, const Method& method);

  /// The number of points at which the module is regular and its own basis has a pole.
  int poles_of_basis() const { return poles_of_basis_; }

  bool prepare(std::span<const Exponents> /*monomials*/) override { return false; }
  ScalarVector form(const Exponents& monomial) override;

 private:
  /// The integral basis at a random value of x, without its powers of the places.
  struct Sample {
    Scalar x;
    std::vector<ScalarVector> rows;
    Echelon span;
  };

  const Sample& sample(std::size_t number);
  /// In lowest terms: the row that has these values at the samples, and at most these poles.
  Element interpolated(std::vector<int> poles,
                       const std::function<ScalarVector(std::size_t sample)>& values);
  /// The entries of the integral basis's matrix, row after row.
  Element matrix_entries();
  /// Keeps the places at which the entries or the integrand have poles.
  void make_system(Element entries);
  /// In the integral basis, with the module's places.
  const Element& derivative(std::size_t order);

  Specialization& at_;
  const System& original_;
  integral_basis::NormalRows basis_;
  PointwiseDerivatives pointwise_;
  std::deque<Sample> samples_;
  std::deque<Element> derivatives_;
  std::vector<std::size_t> kept_places_;
  int poles_of_basis_ = 0;
  System system_;
  std::unique_ptr<Reduction> reduction_;
};

}  // namespace telescope
