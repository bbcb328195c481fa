// A module with its denominators factored over Q, once, before any parameter has a value.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "core/module/module.hpp"

namespace telescope {

/// The exponent of each irreducible factor, by its number. Those past the end are zero.
using FactorPowers = std::vector<int>;

/// `numerator / (content * the factors to their powers)`. A null numerator is zero.
struct FactoredFraction {
  std::shared_ptr<const Polynomial> numerator;
  Integer content = 1;
  FactorPowers powers;
};
using FactoredVector = std::vector<FactoredFraction>;

/// The least common multiple.
FactorPowers common_powers(FactorPowers a, const FactorPowers& b);
FactorPowers common_powers(const FactoredVector& entries);

/// Variable 0 is x, the variable of integration. The module outlives this.
class FactoredModule {
 public:
  /// The denominators of the `extra` elements are factored too, so their poles are known from the
  /// start. `likely` and `guesses` hold irreducible polynomials that save factoring where they
  /// divide. The guesses have no effect on the numbers of the factors.
  explicit FactoredModule(const Module& module, const FractionMatrix& extra = {},
                          std::span<const Polynomial> likely = {},
                          std::span<const Polynomial> guesses = {});

  /// Factors the denominators of more elements. The factors known so far keep their numbers.
  void learn_factors(const FractionMatrix& elements);

  const Module& module() const { return *module_; }
  const Variables& variables() const { return module_->variables; }
  /// The irreducible factors of all denominators.
  const std::vector<Polynomial>& factors() const { return factors_; }
  /// The entries of a variable's matrix, row after row.
  const FactoredVector& action(int variable) const { return action_[variable]; }
  const FactoredVector& integrand() const { return integrand_; }
  /// An element whose denominators have only the known factors.
  FactoredVector factored(const FractionVector& element) const;

  /// The factors that are free of x, among the other variables.
  std::vector<Polynomial> factors_after_integration() const;
  /// The numbers of the factors that hold x.
  std::vector<int> poles() const;
  /// In a sum, a pole that stays in finitely many orbits does not count as one that moves.
  bool has_moving_pole() const;

 private:
  /// Of a sum: the end of every orbit that the parameters' shifts reach. With poles there, and at
  /// the other factors, simple elements span all those shifts modulo differences.
  void add_poles_of_frames();
  void learn_factors(const FractionVector& row, std::span<const Polynomial> likely,
                     std::span<const Polynomial> guesses);
  /// Divides the known factors out of `denominator`.
  FactorPowers take_known_factors(Polynomial& denominator) const;

  const Module* module_;
  std::vector<Polynomial> factors_;
  std::map<Polynomial, FactoredFraction> denominators_;
  std::vector<FactoredVector> action_;
  FactoredVector integrand_;
};

/// The variables after x whose operators move a pole.
std::vector<int> movers(const Variables& variables, const Polynomial& pole);

/// The same module with a new variable 0, on which nothing depends. It lets the code for
/// derivatives of integrands serve for a connection too.
Module with_idle_variable(const Module& connection);

/// The same module with all variables after x as constants.
Module without_parameter_operators(Module module);

/// A polynomial that is free of variable 0, among the other variables.
Polynomial without_first_variable(const Polynomial& polynomial);
/// A polynomial or fraction among one more variable, in front.
Polynomial with_first_variable(const Polynomial& polynomial);
Fraction with_first_variable(const Fraction& fraction);

}  // namespace telescope
