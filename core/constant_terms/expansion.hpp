// An integrand as a series that converges on the unit torus, for small values of its parameter.
#pragma once

#include "core/constant_terms/graded_series.hpp"
#include "core/integrand/evaluate.hpp"

namespace telescope {

/// The degree of each variable of integration is 0, or 1 for an expansion at 0, or -1 for one at
/// infinity. That of the parameter, which is the first variable after them, is positive.
struct Grading {
  int of_variables = 0;
  int of_parameter = 1;
};

/// A part has no expansion with this grading, or none that is shown to hold on the torus.
struct UnfitGrading {
  SourceSpan location;
};

/// A divisor vanishes as far as it was expanded.
struct TooShort {
  SourceSpan location;
};

struct Expanded {
  Combination factor;  ///< A constant, such as 1/(Pi*I).
  GradedSeries series;
  /// The series where the parameter is 0, if that is known to be a rational function.
  std::optional<Fraction> at_zero;
  bool may_have_pole = false;  ///< In the parameter, at 0.
  /// Where the parameter is 0, it is known to vanish only with a variable, inside the torus.
  bool has_no_zeros = false;
};

class TorusExpander {
 public:
  TorusExpander(const Problem& problem, Grading grading, std::int64_t length);

  Algebra& algebra() { return evaluator_.algebra(); }
  /// Throws those two, and InputError.
  Expanded expand(const Expression& expression);

 private:
  Expanded expand_node(const Expression& expression);
  Expanded constant(Combination value);
  Expanded polynomial(const Polynomial& value);
  Expanded sum(Expanded a, Expanded b);
  Expanded multiply(const Expanded& a, const Expanded& b);
  Expanded whole_power(const Expanded& base, int exponent, const SourceSpan& location);
  Expanded inverse(const Expanded& a, const SourceSpan& location);
  Expanded root(Expanded base, const Fraction& exponent, const SourceSpan& location);
  Expanded call(const Expression& expression);
  Expanded hypergeometric(const Expression& expression);
  /// Moves the factor into the series, where it must be rational.
  Expanded without_factor(Expanded a);

  bool varies(const Expression& expression) const;
  bool is_monomial(const Polynomial& a) const;
  std::int64_t degree_of(const Exponents& exponents) const;
  /// Whether one term has the least degree, and is larger on the torus than all others together.
  bool has_dominant_term(const Polynomial& a) const;

  Variables variables_;
  Grading grading_;
  std::int64_t length_;
  Evaluator evaluator_;
  int formulas_left_ = 10'000;
};

/// The expression with others in place of some names.
Expression with_values(Expression expression, const std::map<std::string, Expression>& values);

}  // namespace telescope
