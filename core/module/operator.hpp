// Operators with polynomial coefficients, the form in which telescopers are given.
#pragma once

#include <tuple>
#include <vector>

#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// `coefficient * monomial`, the monomial having one exponent for each acting variable.
struct OperatorTerm {
  Exponents monomial;
  Polynomial coefficient;

  static auto fields(auto& self) { return std::tie(self.monomial, self.coefficient); }
  friend bool operator==(const OperatorTerm&, const OperatorTerm&) = default;
};

/// The nonzero terms by decreasing monomial. The coefficients have no common factor, and the first
/// has a positive leading term.
using Operator = std::vector<OperatorTerm>;

}  // namespace telescope
