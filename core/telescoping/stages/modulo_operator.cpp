#include "core/telescoping/stages/modulo_operator.hpp"

#include "core/errors.hpp"
#include "core/reduction/hermite/canonical_form.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {
namespace {

/// The sum of the `(-d/dx)^i c_i`, by Horner's rule.
FractionVector adjoint_operator(const FractionVector& coefficients) {
  FractionVector sum;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    FractionVector next{coefficients[i]};
    for (const Fraction& coefficient : sum) {
      next.back() = next.back() - coefficient.derivative(0);
      next.push_back(-coefficient);
    }
    sum = std::move(next);
  }
  return sum;
}

Fraction operator_applied(const FractionVector& coefficients, Fraction function) {
  Fraction sum = coefficients.front() * function;
  for (const Fraction& coefficient : std::span(coefficients).subspan(1)) {
    function = function.derivative(0);
    sum = sum + coefficient * function;
  }
  return sum;
}

ImageAndRemainder reduce_modulo_once(const RationalEquation& equation, const Workplace& workplace) {
  workplace.executor.enter("plan");
  const int variables = equation.variables.count();
  // With Q the denominator of the adjoint, M Q has polynomial coefficients and the image of M.
  const ClearedFractions adjoint =
      clear_denominators(variables, adjoint_operator(equation.coefficients));
  // Its singular places come first, so that their order, on which the form depends, is the same
  // for every right side.
  const Module singular{equation.variables,
                        {"1"},
                        {{{Fraction(variables)}}},
                        {Fraction(adjoint.numerators.back()).inverse()}};
  const FactoredModule factored(singular, {{equation.right_side}});
  Trace trace(workplace.seed);
  Specialization at(factored, Point::of_inputs(trace, variables - 1));
  System system = at.system();
  std::ranges::fill(system.orders, 0);
  system.denominator = Univariate(trace.one());
  const hermite::Theta d_dx(system, {});
  UnivariateVector op;
  for (const Polynomial& coefficient : adjoint.numerators)
    op.emplace_back(at.point().coefficients(coefficient));
  hermite::CanonicalForm form(d_dx, std::move(op));

  Element image = at.element(factored.factored({equation.right_side}));
  const Element remainder = form.remainder(image);
  add_multiple(system, image, -trace.one(), remainder);
  SymbolicOutputs outputs(variables);
  outputs.add(at, form.preimage(std::move(image)));
  outputs.add(at, remainder);
  const Words what = to_words(std::string("modulo"), equation.coefficients, equation.right_side);
  FractionVector found = workplace.reconstruct(factored, what, trace, outputs, "decomposition");
  ImageAndRemainder result{found[0] * Fraction(adjoint.denominator), std::move(found[1])};

  workplace.executor.enter("check");
  if (operator_applied(equation.coefficients, result.preimage) + result.remainder !=
      equation.right_side)
    throw Inconsistent("an image and a remainder do not add up to the function");
  return result;
}

}  // namespace

ImageAndRemainder reduce_modulo_operator(const RationalEquation& equation,
                                         const SolveOptions& options, Executor& executor,
                                         Milestones& milestones) {
  ImageAndRemainder result;
  attempt_repeatedly(options, executor, milestones, [&](const Workplace& workplace) {
    result = reduce_modulo_once(equation, workplace);
  });
  return result;
}

}  // namespace telescope
