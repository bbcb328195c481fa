// The identities that are used where they lower the rank. values_test.cpp checks their modules
// against the real functions.
#include "tests/core/integrand/problems.hpp"

namespace telescope {
namespace {

TEST(Identities, AreNoticed) {
  for (const char* zero :
       {"sin(x)^2 + cos(x)^2 - 1", "sin(2*x) - 2*sin(x)*cos(x)",
        "cos(x + t) - cos(x)*cos(t) + sin(x)*sin(t)", "exp(I*t*x) - cos(t*x) - I*sin(t*x)",
        "sin(x + Pi/2) - cos(x)", "sin(x)^3*exp(-I*x) - (3*sin(x) - sin(3*x))/(4*exp(I*x))",
        "cos((n+1)*arccos(x)) + cos((n-1)*arccos(x)) - 2*x*cos(n*arccos(x))",
        "BesselJ(1/2, x) - sqrt(2/(Pi*x))*sin(x)", "SphericalBesselY(0, x) + cos(x)/x",
        "BesselK(-3/2, x) - sqrt(Pi/2)*exp(-x)*(x + 1)/x^(3/2)",
        "Gamma(2*n) - 2^(2*n - 1)*Gamma(n)*Gamma(n + 1/2)/sqrt(Pi)",
        "binomial(2*n, n) - 4^n*Pochhammer(1/2, n)/n!", "(2*n - 1)!! - (2*n)!/(2^n*n!)",
        "sqrt(x*(1 + x^2)) - sqrt(x)*sqrt(1 + x^2)",
        "sqrt(x*(x^2 + x + 1)^2) - (x^2 + x + 1)*sqrt(x)",
        "((1 - x^4)/(x^2 + t^2))^n - (1 - x)^n*(1 + x)^n*(1 + x^2)^n/(x^2 + t^2)^n"})
    EXPECT_EQ(build_module(problem_of(zero)).rank(), 0) << zero;
}

TEST(Identities, AreNotUsedWhereASignIsOpen) {
  for (const char* integrand :
       {"sqrt(x*(x^2 - 2)) - sqrt(x)*sqrt(x^2 - 2)", "sqrt(x*(x^2 + t)) - sqrt(x)*sqrt(x^2 + t)",
        "sqrt(x^2*(1 + x)) - x*sqrt(1 + x)"})
    EXPECT_EQ(build_module(problem_of(integrand)).rank(), 2) << integrand;
}

TEST(Identities, LeaveTheFunctionsAloneIfTheyGainNothing) {
  const auto basis = [](const char* text) { return build_module(problem_of(text)).basis; };
  EXPECT_THAT(basis("sin(x)^2"), testing::Contains("sin(x)^2"));
  EXPECT_THAT(basis("BesselJ(1/2, x)"), testing::Contains("BesselJ(1/2, x)"));
  EXPECT_THAT(basis("(2*n)!/n!*log(x)"), testing::Contains(testing::HasSubstr("Gamma(2*n + 1)")));
}

TEST(Identities, ReadCertificatesInTheFunctionsThatTheyReplace) {
  const std::vector<Source> further = {{"diff(x*BesselK(1/2, x), x)", "derivative"},
                                       {"3/2*BesselK(1/2, x) - x*BesselK(3/2, x)", "its value"}};
  const ModuleWithElements built = build_module_with(problem_of("BesselK(1/2, x)"), further);
  EXPECT_EQ(built.module.rank(), 1);
  EXPECT_TRUE(built.elements[0] == built.elements[1]);
}

TEST(DoubleFactorials, HaveTheirValuesAndTheirRecurrence) {
  for (const char* zero : {"7!! - 105", "8!! - 384", "(-1)!! - 1", "(-3)!! + 1", "0!! - 1",
                           "(2*n)!! - 2^n*n!", "(n + 3)!!/(n - 1)!! - (n + 3)*(n + 1)"})
    EXPECT_EQ(build_module(problem_of(zero)).rank(), 0) << zero;
  EXPECT_EQ(build_module(problem_of("x^n/n!!")).rank(), 2);
}

TEST(RootsOfGammaFactors, AreTakenInPairsOrExplained) {
  EXPECT_EQ(build_module(problem_of("(HermiteH(n, x)/sqrt(2^n*n!*sqrt(Pi)))^2")).rank(), 3);
  for (const char* integrand : {"HermiteH(n, x)/sqrt(2^n*n!)", "sqrt(n + 1/2)*LegendreP(n, x)"})
    EXPECT_THAT(refusal_of(problem_of(integrand)), testing::HasSubstr("Take the factor out"));
}

}  // namespace
}  // namespace telescope
