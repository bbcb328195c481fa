// A module whose basis consists of hyperexponential terms, as forms on projective space.
#pragma once

#include "core/reduction/direct/projective_form.hpp"

namespace telescope::direct {

/// One numerator for each term of the basis.
using Form = std::vector<Numerator>;

/// The derivatives keep each term to itself. A shift may lead to another, as for `x^(n/2)`.
class FormSpace {
 public:
  /// The module outlives this, and its rank is not zero. Throws NotHyperexponential.
  explicit FormSpace(const Module& module);

  const Module& module() const { return *module_; }
  const std::vector<ProjectiveForm>& terms() const { return terms_; }
  int operators() const { return module_->variables.acting() - module_->variables.integrals; }
  int parameters() const { return module_->variables.count() - module_->variables.integrals; }

  Form zero() const;
  const Form& integrand() const { return integrand_; }
  /// The operator of a parameter, applied to a form. With an `excess` of 1 it is applied to one
  /// component of a primitive, whose degree is higher by that much.
  Form apply(int parameter, const Form& form, int excess = 0) const;
  /// A form, or one component of a primitive, as an element of the module.
  FractionVector in_module(const Form& form) const;
  /// Whether the form whose derivative is the sum of the `d certificates[k] / dx_k` is regular
  /// wherever the integrand's is, at infinity too.
  bool has_no_other_pole(std::span<const FractionVector> certificates) const;

 private:
  const Module* module_;
  std::vector<ProjectiveForm> terms_;
  Form integrand_;
};

}  // namespace telescope::direct
