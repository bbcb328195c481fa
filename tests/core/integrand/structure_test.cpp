// Which module an integrand gets: its rank, its basis and its field.
#include "tests/core/integrand/problems.hpp"

namespace telescope {
namespace {

using testing::ElementsAre;

TEST(ModuleStructure, Ranks) {
  const std::vector<std::pair<std::string, int>> ranks = {
      {"(x+t)^2 - x^2 - 2*x*t - t^2", 0},
      {"1/(x^2+t)", 1},
      {"x/sqrt(x^3+t) + sqrt(4*x^3+4*t) + sqrt((x^3+t)^3) + sqrt(9/(x^3+t))", 1},
      {"exp(x)*exp(-x) + 1/x", 1},
      {"x^n + x^(n+2)/t", 1},
      {"x^n/n! + x^n/Gamma(n-1)", 1},
      {"Pi*I*sqrt(2)*Gamma(1/3)/sqrt(x)", 1},
      {"Pi*sqrt(x) + t*sqrt(x)", 2},
      {"sqrt(x^2) + x", 2},
      {"sqrt(x*(x-t)) + sqrt(x)*sqrt(x-t)", 2},
      {"sqrt(1-x^2) + t*sqrt(1-x)*sqrt(1+x)", 1},
      {"x^n*(1-x)^n + t*(x*(1-x))^n", 1},
      {"exp(I*t*x)", 2},
      {"x^(n/2)", 2},
      {"log(x)", 2},
      {"log(x)^3 + 1/x", 4},
      {"log(x)*log(1-x)", 4},
      {"erf(x) + t*erfc(x)", 3},
      {"erfc(x)", 2},
      {"sin(x) + t*cos(-x)", 2},
      {"sinh(x) + t*cosh(x) + exp(x)", 2},
      {"EllipticK(x) + EllipticE(x)", 2},
      {"AiryAi(x)*AiryAiPrime(x)", 3},
      {"BesselK(0, x)^4", 5},
      {"BesselJ(n, x)*BesselJ(n+3, x)", 3},
      {"BesselJ(n, x)*BesselY(n, x)", 4},
      {"BesselJ(0, 2*sqrt(t*x))", 2},
      {"sqrt(t+sqrt(1+x))", 2},
      {"LegendreP(20, x)", 1},
      {"HypergeometricPFQ([a, b, c], [n, k], x)", 3}};
  for (const auto& [integrand, rank] : ranks)
    EXPECT_EQ(build_module(problem_of(integrand)).rank(), rank) << integrand;
}

TEST(ModuleStructure, Identities) {
  for (const char* zero :
       {"I^2 + 1", "sqrt(2)^2 - sqrt(4)", "sqrt(6) - sqrt(2)*sqrt(3)", "Gamma(1/2)^2 - Pi",
        "sqrt(10^60*7) - 10^30*sqrt(7)", "E^x - exp(x)", "cosh(x)^2 - sinh(x)^2 - 1",
        "diff(log(x), x) - 1/x", "shift(n!, n) - (n+1)*n!", "binomial(-1, n) - (-1)^n",
        "Pochhammer(-2, n) - 2*(-1)^n/Gamma(3-n)", "1/(1/(1+Pi)) - 1 - Pi",
        "EllipticF(-Pi, x) + 2*EllipticK(x) + EllipticPi(t, 0, x)",
        "BesselJ(n-1, x) + BesselJ(n+1, x) - 2*n/x*BesselJ(n, x)"})
    EXPECT_EQ(build_module(problem_of(zero)).rank(), 0) << zero;
}

TEST(ModuleStructure, RationalFactorsStayInTheVector) {
  const auto basis = [](const char* text) { return build_module(problem_of(text)).basis; };
  EXPECT_THAT(basis("1/sqrt(x^3+t)"), ElementsAre("(x^3 + t)^(-1/2)"));
  EXPECT_THAT(basis("(x^3+t)^(-31/2)/(x-1)"), ElementsAre("(x^3 + t)^(-1/2)"));
  EXPECT_THAT(basis("(n^2+x+1)*(x^3+t)^(5/2)"), ElementsAre("sqrt(x^3 + t)"));
  EXPECT_THAT(basis("x^(a+7)*exp(-x)"), ElementsAre("x^a*exp(-x)"));
  EXPECT_THAT(basis("BesselJ(n, x)"), ElementsAre("BesselJ(n, x)", "BesselJ(n + 1, x)"));
}

TEST(ModuleStructure, NamesReadBackWhenTheJobTakesBuiltInOnes) {
  const Problem problem{.variables = {{"x", "n", "I", "Pi", "Gamma"}, 1, 0, 1},
                        .integrand = {"erf(I*Pi*x)*n!*exp(sqrt(-1)*Gamma*x)", "integrand"}};
  expect_round_trip(problem, build_module(problem));
}

TEST(ModuleStructure, FurtherExpressionsExtendTheBasis) {
  const std::vector<Source> further = {{"exp(x) + x*sqrt(x)", "further"}};
  const ModuleWithElements both = build_module_with(problem_of("1/sqrt(x)"), further);
  EXPECT_THAT(both.module.basis, ElementsAre("x^(-1/2)", "exp(x)"));
  EXPECT_EQ(element_text(both.module, both.elements[0]), "x^2*x^(-1/2) + exp(x)");
}

TEST(ModuleStructure, ReadsLongSums) {
  std::string text = "(0";
  for (int i = 0; i < 40'000; ++i)
    text += " + 3*x^" + std::to_string(i % 200) + "*t^" + std::to_string(i / 200);
  const Module module = build_module(problem_of(text + ")*exp(x)"));
  EXPECT_EQ(module.integrand[0].numerator().terms(), 40'000U);
}

std::string polynomial_in(const std::string& generator, const FractionVector& coefficients,
                          const Variables& variables) {
  std::string text = "0";
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    text += " + (" + coefficients[k].to_string(variables.names) + ")*(" + generator + ")^" +
            std::to_string(k);
  }
  return text;
}

TEST(ModuleField, HoldsTheBasis) {
  const std::vector<std::pair<std::string, std::size_t>> degrees = {
      {"0", 1},         {"1/(x+t)", 1},           {"1/sqrt(x^3+t)", 2},
      {"x^(-2/3)", 3},  {"sqrt(x) + sqrt(t)", 4}, {"sqrt(t+sqrt(1+x))", 4},
      {"1/(y+x)", 3},   {"y*sqrt(x)", 6},         {"sqrt(x) + x^(1/3)", 6},
      {"1/(x+I*t)", 2}, {"sqrt(x)*sqrt(1-x)", 2}};
  for (const auto& [integrand, degree] : degrees) {
    SCOPED_TRACE(integrand);
    const Problem problem = problem_of(integrand, {root_named("y", "t*y^3 + y + x")});
    const Module module = build_module(problem);
    ASSERT_TRUE(module.field);
    const FunctionField field = module.field();
    EXPECT_EQ(field.minimal_polynomial.size(), degree + 1);
    std::vector<Source> zeros = {
        {polynomial_in(field.generator, field.minimal_polynomial, module.variables), "zero"}};
    for (int i = 0; i < module.rank(); ++i) {
      zeros.push_back({polynomial_in(field.generator, field.embedding.at(i), module.variables) +
                           " - " + module.basis[i],
                       "zero"});
    }
    const ModuleWithElements check = build_module_with(problem, zeros);
    for (const FractionVector& row : check.elements)
      EXPECT_EQ(element_text(check.module, row), "0");
  }
}

TEST(ModuleField, IsThereOnlyForAlgebraicFunctions) {
  for (const char* integrand : {"exp(x)", "x^k", "log(x)", "2^n*sqrt(x)", "Pi + sqrt(x)"})
    EXPECT_FALSE(build_module(problem_of(integrand)).field) << integrand;
  EXPECT_EQ(build_module(problem_of("Pi*sqrt(x)")).field().generator, "sqrt(x)");
}

TEST(ModuleField, TakesABranchOfAReducibleRadical) {
  EXPECT_EQ(build_module(problem_of("(x^2)^(1/4)")).field().minimal_polynomial.size(), 3U);
  EXPECT_THROW(build_module(problem_of("sqrt(x^2) + t")).field(), InputError);
}

}  // namespace
}  // namespace telescope
