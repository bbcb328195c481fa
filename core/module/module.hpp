// The module of an integrand: what every kind of input becomes, and what an integration leaves.
#pragma once

#include <functional>
#include <string>
#include <tuple>
#include <vector>

#include "core/arithmetic/fraction.hpp"
#include "core/module/monomial_images.hpp"
#include "core/module/variables.hpp"

namespace telescope {

/// The field Q(variables)(y) that holds a module of algebraic functions.
struct FunctionField {
  /// The monic minimal polynomial of y, lowest coefficient first.
  FractionVector minimal_polynomial;
  /// Row i gives basis element i of the module in 1, y, y^2, ... The rows are independent.
  FractionMatrix embedding;
  /// y, as an expression that a job file accepts.
  std::string generator;
};

/// A space with a finite basis b over Q(variables), on which the variables' operators act and
/// commute. An element is a row `v`, standing for `v * b`.
///
/// A connection is a module too: its basis is the frame, and it has one variable less.
struct Module {
  Variables variables;
  /// The basis, as expressions that a job file accepts and that can stand as factors of a product.
  std::vector<std::string> basis;
  /// For each acting variable, `operator(b) = action[variable] * b`.
  std::vector<FractionMatrix> action;
  FractionVector integrand;
  /// Set if and only if the basis consists of algebraic functions. It computes their field.
  std::function<FunctionField()> field;

  /// It may be zero.
  int rank() const { return integrand.size(); }

  static auto fields(auto& self) {
    return std::tie(self.variables, self.basis, self.action, self.integrand);
  }
};

/// The operator of `variable`, applied to an element.
FractionVector apply_operator(const Module& module, int variable, const FractionVector& element);

/// The integrand under monomials in the operators of the variables from `first` on. The module
/// outlives them.
MonomialImages<FractionVector> integrand_images(const Module& module, int first);

/// An element as an expression that a job file accepts.
std::string element_text(const Module& module, const FractionVector& element);

}  // namespace telescope
