// Operators in derivations and shifts over algebraic functions, and their left ideals.
#pragma once

#include <map>

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

/// A graded order with the operator of variable 0 the smallest, so that the monomials under a
/// staircase are derivatives in the integration variable where they can be. Largest first.
struct OreOrder {
  bool operator()(const Exponents& a, const Exponents& b) const;
};

/// Coefficients, none zero, on the left of monomials with an exponent for each acting variable.
/// That of a shift may be negative.
using OreOperator = std::map<Exponents, Combination, OreOrder>;

/// Its operations throw Refusal past the limits.
class OreAlgebra {
 public:
  explicit OreAlgebra(Algebra& algebra) : algebra_(algebra), variables_(algebra.variables()) {}

  OreOperator scalar(const Combination& value) const;
  /// A power of the operator of one variable.
  OreOperator generator(int variable, int exponent = 1) const;
  /// Adds `factor * a`.
  void add_multiple(OreOperator& sum, const Combination& factor, const OreOperator& a);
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
  void add_term(OreOperator& sum, const Exponents& monomial, const Combination& coefficient);
  OreOperator monomial_times(const Exponents& monomial, OreOperator a);
  /// The sigma of a variable, `steps` times.
  Combination moved(int variable, Combination a, int steps);
  OreOperator without_left_shifts(const OreOperator& a);

  Algebra& algebra_;
  const Variables& variables_;
};

}  // namespace telescope
