#include "core/integrand/definitions/rational_equation.hpp"

#include <algorithm>

#include "core/integrand/definitions/operator_reader.hpp"

namespace telescope {

RationalEquation read_rational_equation(const Problem& problem, const Source& op) {
  const Variables& variables = problem.variables;
  const SourceSpan whole{std::make_shared<const Source>(op), 0, op.text.size()};
  if (problem.is_sum()) refuse(whole, "a sum has no reduction modulo a differential operator");
  Evaluator evaluator(problem);
  RationalEquation equation{
      Variables(variables.names, 1, 0, 0),
      {},
      evaluator.rational(evaluator.parse(problem.integrand), "what is reduced modulo an operator")};
  OreAlgebra ore(evaluator.algebra());
  const OreOperator terms = OperatorReader(evaluator, ore).read(op);
  if (terms.empty()) refuse(whole, "this operator is zero");
  for (const auto& [monomial, coefficient] : terms) {
    if (std::any_of(monomial.begin() + 1, monomial.end(), std::identity()))
      refuse(whole, "the only operator that may occur here is " + variables.operator_name(0));
    const std::optional<Fraction> rational = as_fraction(variables.count(), coefficient);
    if (!rational) refuse(whole, "the coefficients must be rational functions of the variables");
    if (std::ssize(equation.coefficients) <= monomial[0])
      equation.coefficients.resize(monomial[0] + 1, Fraction(variables.count()));
    equation.coefficients[monomial[0]] = *rational;
  }
  return equation;
}

}  // namespace telescope
