#include "core/reduction/direct/form_space.hpp"

#include <algorithm>

namespace telescope::direct {
namespace {

bool is_diagonal(const FractionMatrix& matrix) {
  for (std::size_t i = 0; i < matrix.size(); ++i)
    for (std::size_t j = 0; j < matrix.size(); ++j)
      if (i != j && !matrix[i][j].is_zero()) return false;
  return true;
}

/// The integrand, with each coefficient that is zero replaced by that of a shift of it.
FractionVector coefficients_for_poles(const Module& module) {
  FractionVector coefficients = module.integrand;
  const auto is_whole = [&] { return std::ranges::none_of(coefficients, &Fraction::is_zero); };
  for (int step = 0; step < module.rank() && !is_whole(); ++step) {
    for (int variable = 0; variable < module.variables.acting(); ++variable) {
      if (!module.variables.is_shift(variable)) continue;
      const FractionVector shifted = apply_operator(module, variable, coefficients);
      for (int i = 0; i < module.rank(); ++i)
        if (coefficients[i].is_zero()) coefficients[i] = shifted[i];
    }
  }
  if (!is_whole()) throw NotHyperexponential("it lacks one of the functions of its module");
  return coefficients;
}

}  // namespace

FormSpace::FormSpace(const Module& module) : module_(&module) {
  for (int variable = 0; variable < module.variables.acting(); ++variable)
    if (module.variables.is_derivation(variable) && !is_diagonal(module.action[variable]))
      throw NotHyperexponential(
          "it is no sum of products of rational functions, powers and exponentials");
  const FractionVector coefficients = coefficients_for_poles(module);
  for (int i = 0; i < module.rank(); ++i) {
    const ProjectiveForm& term = terms_.emplace_back(module, i, coefficients[i]);
    integrand_.push_back(module.integrand[i].is_zero() ? Fraction(term.variables())
                                                       : term.numerator());
  }
}

Form FormSpace::zero() const {
  Form form;
  for (const ProjectiveForm& term : terms_) form.emplace_back(term.variables());
  return form;
}

Form FormSpace::apply(int parameter, const Form& form, int excess) const {
  const int variable = module_->variables.integrals + parameter;
  Form image;
  if (module_->variables.is_derivation(variable)) {
    for (std::size_t i = 0; i < terms_.size(); ++i)
      image.push_back(terms_[i].derivative(parameter, form[i]));
    return image;
  }
  const FractionVector shifted = apply_operator(*module_, variable, in_module(form));
  for (std::size_t i = 0; i < terms_.size(); ++i)
    image.push_back(terms_[i].from_module(shifted[i], terms_[i].degree() + excess));
  return image;
}

FractionVector FormSpace::in_module(const Form& form) const {
  FractionVector row;
  for (std::size_t i = 0; i < terms_.size(); ++i) row.push_back(terms_[i].in_module(form[i]));
  return row;
}

bool FormSpace::has_no_other_pole(std::span<const FractionVector> certificates) const {
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    FractionVector field;
    for (const FractionVector& row : certificates) field.push_back(row[i]);
    if (!terms_[i].has_no_other_pole(field)) return false;
  }
  return true;
}

}  // namespace telescope::direct
