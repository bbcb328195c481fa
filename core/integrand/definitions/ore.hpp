// Operators in derivations and shifts over the rational functions, and their left ideals.
#pragma once

#include <map>

#include "core/integrand/limits.hpp"
#include "core/module/variables.hpp"

namespace telescope {

/// A graded order with the operator of variable 0 the smallest, so that the monomials under a
/// staircase are derivatives in the integration variable where they can be. Largest first.
struct OreOrder {
  bool operator()(const Exponents& a, const Exponents& b) const;
};

/// Coefficients, none zero, on the left of monomials with an exponent for each acting variable.
/// That of a shift may be negative.
using OreOperator = std::map<Exponents, Fraction, OreOrder>;

/// Its operations throw Refusal past the limits.
class OreAlgebra {
 public:
  OreAlgebra(const Variables& variables, Budget& budget) : variables_(variables), budget_(budget) {}

  OreOperator scalar(const Fraction& value) const;
  /// A power of the operator of one variable.
  OreOperator generator(int variable, int exponent = 1) const;
  /// Adds `factor * a`.
  void add_multiple(OreOperator& sum, const Fraction& factor, const OreOperator& a);
  OreOperator multiply(const OreOperator& a, const OreOperator& b);

  /// A monic Groebner basis of the left ideal, by Buchberger's algorithm. Shifts are taken to be
  /// invertible: one that divides an operator on the left is cancelled.
  std::vector<OreOperator> groebner_basis(const std::vector<OreOperator>& generators);
  OreOperator normal_form(OreOperator a, const std::vector<OreOperator>& basis);
  /// A variable with no power of its operator as a leading monomial: the ideal is not D-finite.
  std::optional<int> free_variable(const std::vector<OreOperator>& basis) const;
  /// The monomials under the staircase of a D-finite ideal, smallest first.
  std::vector<Exponents> staircase(const std::vector<OreOperator>& basis) const;

 private:
  std::vector<OreOperator> buchberger(const std::vector<OreOperator>& generators);
  void add_term(OreOperator& sum, const Exponents& monomial, const Fraction& coefficient);
  OreOperator monomial_times(const Exponents& monomial, OreOperator a);
  OreOperator without_left_shifts(const OreOperator& a);

  const Variables& variables_;
  Budget& budget_;
};

}  // namespace telescope
