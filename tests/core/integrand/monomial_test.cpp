// The reduction over a monomial, against floating-point values of what it prints.
#include "core/integrand/monomial.hpp"

#include "core/reduction/lazy/monomial_reduction.hpp"
#include "tests/core/integrand/numeric.hpp"
#include "tests/core/integrand/problems.hpp"

namespace telescope {
namespace {

Problem monomial_problem(const std::string& integrand, const std::string& curve = "") {
  return curve.empty() ? problem_of(integrand) : problem_of(integrand, {root_named("y", curve)});
}

struct PrintedParts {
  std::string primitive;
  std::string remainder;
  std::string last_monomial;
};

std::optional<PrintedParts> printed_parts(const Problem& problem) {
  const std::optional<MonomialModule> over = build_over_monomial(problem);
  if (!over) return std::nullopt;
  const MonomialDecomposition parts = reduce_over_monomial(*over);
  return PrintedParts{element_text(over->module, parts.primitive),
                      element_text(over->module, parts.remainder),
                      over->module.variables.names.front()};
}

/// Unless the curve is empty, y is its root near 1.
Complex value_over_monomial(const std::string& text, const std::string& curve, long double x) {
  NumericPoint point{{"x", x}, {"t", 0.7L}, {"k", 1.3L}, {"y", 1}};
  for (int step = 0; step < 40 && !curve.empty(); ++step) {
    const long double value = numeric_value(curve, point).real();
    point["y"] += 1e-8L;
    point["y"] -= 1e-8L + value * 1e-8L / (numeric_value(curve, point).real() - value);
  }
  return numeric_value(text, point);
}

PrintedParts checked_decomposition(const std::string& integrand, const std::string& curve = "") {
  PrintedParts parts = printed_parts(monomial_problem(integrand, curve)).value();
  const long double x = 1.2L;
  const long double step = 1e-6L;
  const Complex derivative = (value_over_monomial(parts.primitive, curve, x + step) -
                              value_over_monomial(parts.primitive, curve, x - step)) /
                             (2 * step);
  const Complex error = derivative + value_over_monomial(parts.remainder, curve, x) -
                        value_over_monomial(integrand, curve, x);
  EXPECT_LT(std::abs(error), 1e-7L * (1 + std::abs(derivative)))
      << integrand << " gave " << parts.primitive << " and " << parts.remainder;
  // No multiple pole is left for a second reduction in the same monomial.
  const auto again = printed_parts(monomial_problem(parts.remainder, curve));
  if (again && again->last_monomial == parts.last_monomial) {
    EXPECT_EQ(again->primitive, "0") << parts.remainder;
  }
  return parts;
}

TEST(OverAMonomial, FindsPrimitives) {
  for (const char* integrand :
       {"(exp(x)+1)/(exp(x)+x)^(3/2)", "1/log(x) - 1/log(x)^2", "E^x/(1+E^x)^2",
        "exp(-x)/(1+exp(-x))^(3/2)", "(1+tan(x)^2)/(t+tan(x))^(5/3)",
        "x*exp(k*x^2)/(1+exp(k*x^2))^7", "(exp(x/2)+2*exp(x))/(1+exp(x/2)+exp(x))^2", "1/cosh(x)^2",
        "sin(x)/(2+cos(x))^2", "1/(x*(x+1)*log(x/(x+1))^2)", "exp(x)/(exp(x)+I)^2",
        "log(2)/(x*log(x)^2)"})
    EXPECT_EQ(checked_decomposition(integrand).remainder, "0") << integrand;
}

TEST(OverAMonomial, HalvesAnAngleOnlyForOddPowersOfSineAndCosine) {
  EXPECT_EQ(checked_decomposition("sec(x)^2/(1+tan(x))^2").primitive, "-1/(tan(x) + 1)");
  EXPECT_THAT(checked_decomposition("1/(sin(x)^4*(t+cos(2*x)))").primitive,
              testing::HasSubstr("tan(x)"));
  EXPECT_THAT(checked_decomposition("1/sin(x)^3").primitive, testing::HasSubstr("tan(x/2)"));
}

TEST(OverAMonomial, LeavesSimplePoles) {
  EXPECT_EQ(checked_decomposition("1/(1+exp(x))^2").remainder, "1/(exp(x) + 1)");
  EXPECT_EQ(checked_decomposition("1/log(x)^2").remainder, "1/log(x)");
  EXPECT_EQ(printed_parts(monomial_problem("1/tanh(x)^2")).value().primitive,
            checked_decomposition("cosh(x)^2/sinh(x)^2").primitive);
  for (const char* integrand :
       {"1/(x*log(x)^3*sqrt(1+log(x)))", "x/(tan(x)^2*sqrt(tan(x)^3+x))", "1/(tan(2*x)+tan(-x))^2",
        "1/(exp(2*x)*(exp(x)^2+x)^3)", "1/(sinh(x)+x)^2", "sqrt(log(x)^2*(1+log(x)))/log(x)^3",
        "sqrt(1+sqrt(x+exp(x)))/(exp(x)-1)^2"})
    EXPECT_NE(checked_decomposition(integrand).remainder, "0") << integrand;
}

TEST(OverAMonomial, TakesRootsOfEquationsThatHoldIt) {
  checked_decomposition("y/(exp(x)-x)^3", "y^3 + y - exp(x)");
  // A triple point, at which the module must grow.
  checked_decomposition("(y+y^2)/log(x)^4", "y^3 + log(x)^2*y - x*log(x)^3 - log(x)^4");
}

TEST(OverAMonomial, TakesDerivativesAndShifts) {
  const std::vector<std::pair<std::string, std::string>> written_out = {
      {"diff(1/(log(x)+x), x)", "-(1/x+1)/(log(x)+x)^2"},
      {"diff(exp(x), x)/(1+exp(x))^2", "exp(x)/(1+exp(x))^2"},
      {"diff(tan(x), x, 2)/x", "2*tan(x)*(1+tan(x)^2)/x"},
      {"diff(1/sqrt(t+exp(t*x)), t)", "-(1+x*exp(t*x))/(t+exp(t*x))^(3/2)/2"},
      {"diff(exp(t)/log(x)^2, t)", "exp(t)/log(x)^2"},
      {"shift(1/(n+exp(x))^2, n)", "1/(n+1+exp(x))^2"}};
  for (const auto& [typed, plain] : written_out) {
    const PrintedParts parts = printed_parts(monomial_problem(typed)).value_or(PrintedParts());
    const PrintedParts expected =
        printed_parts(monomial_problem(plain)).value_or(PrintedParts{"?"});
    EXPECT_EQ(parts.primitive, expected.primitive) << typed;
    EXPECT_EQ(parts.remainder, expected.remainder) << typed;
  }
  EXPECT_EQ(checked_decomposition(written_out[0].second).primitive, "1/(log(x) + x)");
}

TEST(OverAMonomial, WritesItWithoutBracketsOfItsOwn) {
  EXPECT_EQ(checked_decomposition("exp(-k*x)").remainder, "1/exp(x*k)");
  EXPECT_EQ(checked_decomposition("log(x+1)^(1/3)").remainder, "log(x + 1)^(1/3)");
}

TEST(OverAMonomial, TakesNoSolutionForTheConstantOfItsName) {
  EXPECT_FALSE(
      build_over_monomial(problem_of("I/(1+exp(x))^2", {solution_named("I", {"Dx - x"})})));
}

TEST(OverATower, FindsPrimitives) {
  EXPECT_EQ(checked_decomposition("1/(x*log(x)*log(log(x))^2)").primitive, "-1/log(log(x))");
  for (const char* integrand :
       {"(1+log(x))*exp(x*log(x))/(1+exp(x*log(x)))^2", "exp(x+exp(x))/(1+exp(exp(x)))^(3/2)",
        "(exp(x)+1/x)/(exp(x)+log(x))^3", "(exp(x)+2*x*exp(x^2))/(exp(x)+exp(x^2))^2",
        "1/((1+x^2)*arctan(-x)*arctan(x))", "1/((4-x^2)*arctanh(x/2)^(5/2))",
        "(1+tan(x)^2+k*exp(k*x))/(tan(x)+exp(k*x))^2", "cos(log(x))/(x*(2+sin(log(x)))^2)"})
    EXPECT_EQ(checked_decomposition(integrand).remainder, "0") << integrand;
}

TEST(OverATower, LeavesSimplePolesInTheLastMonomial) {
  for (const char* integrand : {"exp(x)/(exp(x)+log(x))^2", "1/(x+arctan(x))^2",
                                "1/(log(x+exp(x/2))*exp(x)+t)^3", "sqrt(x+log(x))/(1+exp(x))^2"}) {
    const PrintedParts parts = checked_decomposition(integrand);
    EXPECT_NE(parts.primitive, "0") << integrand;
    EXPECT_NE(parts.remainder, "0") << integrand;
  }
  checked_decomposition("y/(exp(x)-x)^2", "y^3 + y - exp(x) - log(x)");
}

TEST(OverATower, PutsAMonomialThatDividesLast) {
  for (const char* integrand : {"log(x)*exp(x)/(1+exp(x))^2", "exp(x)/(1+exp(x))^2*log(x)"})
    EXPECT_EQ(checked_decomposition(integrand).primitive, "-log(x)/(exp(x) + 1)") << integrand;
}

TEST(OverATower, TakesDerivativesByTheChainRule) {
  const PrintedParts parts = printed_parts(monomial_problem("diff(1/(x+log(log(x))), x)")).value();
  EXPECT_EQ(parts.primitive, "1/(log(log(x)) + x)");
  EXPECT_EQ(parts.remainder, "0");
}

TEST(OverATower, DeclinesMonomialsWithAHiddenRelation) {
  for (const char* integrand :
       {"1/(log(x)+log(x^2))", "1/(log(x)+log(x+1)-log(x^2+x))", "1/(exp(log(x))+1)",
        "1/(log(exp(x))+1)", "1/(tan(arctan(x))+1)", "1/(arctan(x)+arctan(1/x)+x)",
        "1/(arctanh(x)+log((1+x)/(1-x)))", "1/(tan(x)+tan(x^2)+tan(x+x^2))"})
    EXPECT_FALSE(printed_parts(monomial_problem(integrand))) << integrand;
}

TEST(OverAMonomial, DeclinesOtherIntegrands) {
  for (const char* integrand : {"1/(x+1)^2", "(1+exp(x))^k", "erf(x)/log(x)", "1/(1+exp(sqrt(x)))",
                                "shift(1/log(x+n), n)", "diff(1/log(x), k)", "1/(exp(x)-exp(x))",
                                "1/log(z)", "1/log(log(log(log(log(log(log(log(log(x)))))))))"})
    EXPECT_FALSE(printed_parts(monomial_problem(integrand))) << integrand;
}

}  // namespace
}  // namespace telescope
