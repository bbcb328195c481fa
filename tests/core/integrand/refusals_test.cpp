// Integrands that have no module, or one past the limits.
#include "core/integrand/definitions/unit_ideal.hpp"
#include "tests/core/integrand/problems.hpp"

namespace telescope {
namespace {

void expect_refusals(const std::vector<std::pair<std::string, std::string>>& causes) {
  for (const auto& [integrand, cause] : causes)
    EXPECT_THAT(refusal_of(problem_of(integrand)), testing::HasSubstr(cause)) << integrand;
}

TEST(IntegrandRefusals, NotDFinite) {
  expect_refusals({{"exp(t*x)/sin(x)", "`sin(x)`: only algebraic and hyperexponential"},
                   {"tan(x)", "not D-finite"},
                   {"tanh(x)", "not D-finite"},
                   {"1/(1+exp(x))", "not D-finite"},
                   {"sqrt(log(x))", "not D-finite"},
                   {"exp(exp(x))", "not D-finite"},
                   {"sin(exp(x))", "algebraic derivatives"},
                   {"erf(log(x))", "must be algebraic"},
                   {"cos(n*log(x))", "shift parameter n"},
                   {"x^t*exp(-x)", "`x^t`: the exponent holds t"},
                   {"2^x", "the exponent holds x"},
                   {"x^(n^2)", "other than a number"},
                   {"x^(k*n)", "other than a number"},
                   {"exp(n*x)", "a shift of n"},
                   {"Pi^n", "a power of Pi"},
                   {"sqrt(x+n)", "shift parameter n"},
                   {"n^n", "shift parameter n"},
                   {"sqrt(n!)", "shift parameter n"},
                   {"sin(n*x)", "shift parameter n"},
                   {"PolyLog(n, x)", "literal integer"},
                   {"PolyLog(k, x)", "literal integer"},
                   {"EllipticF(x, t)", "the amplitude"},
                   {"FresnelS(x)", "`constants`"},
                   {"Gamma(x)", "holds x"},
                   {"BesselJ(t, x)", "the index holds t"},
                   {"sin(Pi*x)", "`constants`"},
                   {"HypergeometricPFQ([a, b], [], x)", "diverges"}});
}

TEST(IntegrandRefusals, NoValue) {
  expect_refusals({{"t/((x+1)^2-x^2-2*x-1)", "divides by zero"},
                   {"1/(sqrt(x^2) - x)", "zero on some branch"},
                   {"1/sin(0)", "divides by zero"},
                   {"0^(-1/2)", "zero"},
                   {"0^0", "zero"},
                   {"(-2)!", "pole"},
                   {"Hypergeometric1F1(a, -2, x)", "pole"},
                   {"Hypergeometric2F1(-5, a, -2, x)", "zero"},
                   {"BesselJ(n, 0)", "divide by zero"},
                   {"1/(1+x^2+xt)", "`xt` is not declared; did you mean `x*t`"},
                   {"diff(x, n)", "`integrate` or `diff`"},
                   {"shift(x, t)", "under `shift`"}});
}

TEST(IntegrandRefusals, Limits) {
  expect_refusals({{"1/(x^2+t)^1000000000", "1000000000 is past the limit"},
                   {"x^(n+1000000000)", "limit"},
                   {"x^(1000000000*n)", "limit"},
                   {"x^(n/1000000)", "limit"},
                   {"(x^90000)^90000", "limit"},
                   {"x^90000*x^90000", "limit"},
                   {"(x+t+n+a+b)^1000", "limit"},
                   {"(10^90000)^90000", "limit"},
                   {"(10^9)!", "limit"},
                   {"LegendreP(10^6, x)", "limit"},
                   {"BesselJ(100000, x)*exp(-t*x)", "`100000` is past the limit of 2000"},
                   {"BesselK(-4001/2, x)", "limit of 2000"},
                   {"Hypergeometric2F1(1/2, 1, 2001, x)", "limit of 2000"},
                   {"LaguerreL(n, 5000, x)", "limit of 2000"},
                   {"BesselJ(10^6*n, x)", "limit"},
                   {"sin(x)^5000", "limit"},
                   {"(sin(x)*sin(2*x)*sin(3*x))^20", "limit"},
                   {"1/(1+x^(1/5000))", "limit"}});
}

TEST(IntegrandRefusals, SpareWhatIsWithinTheLimits) {
  for (const char* integrand : {"BesselJ(2000, x)", "BesselJ(-2000, x)", "BesselJ(n + 5000, x)",
                                "BesselJ(5000, 1)*x", "LaguerreL(2, 5000, x)"})
    EXPECT_EQ(refusal_of(problem_of(integrand)), "accepted") << integrand;
}

TEST(IntegrandRefusals, SparePolynomialsThatFillLittleOfTheirBox) {
  // By their degrees in each variable they could have about 13^7 terms, and they have binomial(19,
  // 7) and binomial(20, 7).
  const std::string sum = "(1+x+t+n+a+b+c+k)";
  const std::map<std::string, std::size_t> sizes = {{"(" + sum + "^3)^4", 50388},
                                                    {sum + "^7*" + sum + "^6", 77520}};
  for (const auto& [integrand, terms] : sizes) {
    Problem problem = problem_of(integrand);
    problem.variables = {problem.variables.names, 1, 1, 0};
    EXPECT_EQ(build_module(problem).integrand[0].numerator().terms(), terms) << integrand;
  }
}

TEST(IntegrandRefusals, OperatorsThatHoldOneThoughTheirBasisSwells) {
  Problem problem{
      .variables = {{"u", "v", "w"}, 1, 2, 0},
      .integrand = {"F"},
      .functions = {solution_named("F", {"u^2*Du*Dw + (u*v-2)*Dv - u*w + Dw",
                                         "(2*u*v-2)*Dv^2 + u*Dv*Dw", "w*(1-u)*Dw^2 - w*u"})}};
  EXPECT_THAT(refusal_of(problem), testing::HasSubstr("holds 1"));
}

TEST(UnitIdeals, AreToldFromOthers) {
  const Variables variables({"x", "n"}, 1, 0, 1);
  const Fraction x = Polynomial::variable(2, 0);
  const Fraction n = Polynomial::variable(2, 1);
  const Fraction one(2, 1);
  const OreOperator derivation = {{{1, 0}, Algebra::lift(x)}, {{0, 0}, Algebra::lift(-n)}};
  const auto shift = [&](const Fraction& factor) {
    return OreOperator{{{0, 1}, Algebra::lift(one)}, {{0, 0}, Algebra::lift(-factor)}};
  };
  EXPECT_FALSE(is_seen_to_hold_one(variables, {derivation, shift(x)}));  // They annihilate x^n.
  EXPECT_TRUE(is_seen_to_hold_one(variables, {derivation, shift(x + one)}));
  EXPECT_TRUE(is_seen_to_hold_one(variables, {derivation, shift(Fraction(2, 3))}));
}

}  // namespace
}  // namespace telescope
