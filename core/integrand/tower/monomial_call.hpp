// The calls that are rational functions of one monomial, such as `cosh(2*u)` of `exp(u)`.
#pragma once

#include "core/integrand/evaluate.hpp"

namespace telescope {

struct MonomialCall {
  std::string function;
  std::string family;          ///< The function of its monomial.
  const Expression* argument;  ///< It points into the expression.
  /// If not zero, the function is sin or cos, and stands to twice this power.
  int squares = 0;

  /// None for any other expression, whatever its argument.
  static std::optional<MonomialCall> of(const Expression& expression,
                                        std::span<const std::string> declared);

  /// The argument of the monomial that the call alone would have.
  Fraction own_argument(Evaluator& evaluator) const;
  /// Whether monomials of the family whose arguments have this ratio are rational in a common one.
  bool allows_ratio(const Fraction& ratio) const;
  /// The call in terms of the monomial that is this variable, and whose argument times `multiple`
  /// is the call's own.
  Fraction value(Algebra& algebra, int variable, int multiple) const;
};

}  // namespace telescope
