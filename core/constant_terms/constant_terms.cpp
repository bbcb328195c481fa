#include "core/constant_terms/constant_terms.hpp"

#include <fmt/core.h>

#include "core/constant_terms/expansion.hpp"
#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/syntax/calls.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {
namespace {

/// The coefficient of `parameter^power` over the product of the variables of integration.
Fraction residue_in(const Fraction& part, int integrals, std::int64_t power) {
  Polynomial above = part.numerator();
  Polynomial below = part.denominator();
  for (int variable = 0; variable <= integrals; ++variable) {
    const std::int64_t index = below.degree(variable) + (variable < integrals ? -1 : power);
    if (index < 0 || index > above.degree(variable)) return Fraction(part.variables());
    above = above.coefficients_in(variable)[index];
    below = below.coefficients_in(variable).back();
  }
  return {above, below};
}

/// The constant factor, without the integrand's own divisor `(2*Pi*I)^integrals`.
Combination printed_factor(Algebra& algebra, const Combination& factor, int integrals) {
  const Combination i =
      general_power(algebra, Algebra::lift(algebra.number(-1)), algebra.number(2).inverse());
  const Combination turn =
      algebra.scale(algebra.multiply(pi_constant(algebra), i), algebra.number(2));
  Combination whole = algebra.multiply(factor, algebra.power(turn, integrals));
  const bool holds_divisor = algebra.is_algebraic(whole);
  return holds_divisor ? whole : factor;
}

/// The first coefficients in the parameter, with one grading.
std::vector<std::string> coefficients_with(const Problem& problem, const Expression& integrand,
                                           Grading grading, int count) {
  constexpr int kMostTries = 6;
  const int integrals = problem.variables.integrals;
  const auto degree_of = [&](std::int64_t power) {
    return power * grading.of_parameter - std::int64_t{integrals} * grading.of_variables;
  };
  std::int64_t length = std::int64_t{count} * grading.of_parameter;
  for (int tries = 1;; ++tries) {
    TorusExpander expander(problem, grading, length);
    Expanded whole;
    try {
      whole = expander.expand(integrand);
    } catch (const TooShort& divisor) {
      if (tries >= kMostTries) refuse_quoting(divisor.location, "this seems to be zero");
      length *= 2;
      continue;
    }
    if (whole.series.known <= degree_of(count - 1)) {
      length += degree_of(count - 1) + 1 - whole.series.known;
      continue;
    }
    const auto coefficient = [&](std::int64_t power) {
      const auto part = whole.series.parts.find(degree_of(power));
      return part == whole.series.parts.end() ? expander.algebra().number(0)
                                              : residue_in(part->second, integrals, power);
    };
    for (std::int64_t power = -1; degree_of(power) >= whole.series.valuation(); --power)
      if (!coefficient(power).is_zero())
        refuse(integrand.location, "the integral has a pole where its parameter is 0");
    Algebra& algebra = expander.algebra();
    const Combination factor = printed_factor(algebra, whole.factor, integrals);
    std::vector<std::string> texts(count);
    for (int power = 0; power < count; ++power)
      texts[power] = algebra.text(algebra.scale(factor, coefficient(power)));
    return texts;
  }
}

std::vector<std::string> coefficients_of(const Problem& problem, const Expression& integrand,
                                         int count) {
  std::vector<Grading> gradings = {{0, 1}};
  for (const int weight : {1, 2, 3, 4, 6, 8, 12, 16, 32})
    gradings.insert(gradings.end(), {{-1, weight}, {1, weight}});
  SourceSpan obstacle;
  for (const Grading& grading : gradings) {
    try {
      return coefficients_with(problem, integrand, grading, count);
    } catch (const UnfitGrading& unfit) {
      obstacle = unfit.location;
    }
  }
  refuse_quoting(
      obstacle,
      "no series of this is shown to converge on the unit circle. Where the parameter is "
      "0, a divisor or a radicand must be a monomial, or have a constant term that "
      "outweighs all others, and an argument must vanish with the variables. For small "
      "circles, put x/3 or less in place of each variable x");
}

}  // namespace

std::vector<std::string> constant_terms(const Problem& problem, int count) {
  const Variables& variables = problem.variables;
  if (variables.acting() != variables.integrals + 1) {
    refuse(
        problem.integrand,
        "terms need exactly one parameter under `diff` or `shift`; list others under `constants`");
  }
  if (problem.declared_names() != variables.names)
    refuse(problem.integrand, "no series is known for the job's own functions");
  const Expression integrand = parse_expression(problem.integrand, variables.names);
  if (variables.is_derivation(variables.integrals))
    return coefficients_of(problem, integrand, count);
  std::vector<std::string> values(count);
  for (int n = 0; n < count; ++n) {
    const Expression value = integer_node(std::to_string(n), integrand.location);
    const Expression member =
        with_values(integrand, {{variables.names[variables.integrals], value}});
    values[n] = coefficients_of(problem, member, 1).front();
  }
  return values;
}

}  // namespace telescope
