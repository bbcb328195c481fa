// Modules against the values of the real functions.
#include <algorithm>
#include <set>

#include "core/integrand/functions/builtins.hpp"
#include "tests/core/integrand/numeric.hpp"
#include "tests/core/integrand/problems.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

NumericPoint sample_point() {
  return {{"x", 3 / 8.0L},  {"t", 5 / 7.0L},   {"n", 13 / 10.0L}, {"a", 7 / 17.0L},
          {"b", 9 / 11.0L}, {"c", 31 / 13.0L}, {"k", 6 / 19.0L}};
}

/// Computed once with mpmath, with 30 digits, at the sample point.
std::map<std::string, double> mpmath_values() {
  return {
      {"sin(x)", 0.3662725290860476},
      {"cos(x)", 0.9305076219123143},
      {"sinh(x)", 0.3838510679136146},
      {"cosh(x)", 1.071140346704587},
      {"log(x)", -0.9808292530117262},
      {"arctan(x)", 0.3587706702705722},
      {"arcsin(x)", 0.3843967744956391},
      {"arccos(x)", 1.186399552299258},
      {"arctanh(x)", 0.3942286801821351},
      {"arcsinh(x)", 0.3667246042301368},
      {"arccosh(1+x)", 0.8410193220114457},
      {"erf(x)", 0.4041169094348223},
      {"erfc(x)", 0.5958830905651777},
      {"erfi(x)", 0.4438425591867228},
      {"Ei(x)", 0.009691377209341999},
      {"BesselJ(n, x)", 0.09578207561768989},
      {"BesselY(n, x)", -2.735567563270817},
      {"BesselI(n, x)", 0.0987554461466951},
      {"BesselK(n, x)", 3.671085394000532},
      {"AiryAi(x)", 0.2606695731738953},
      {"AiryBi(x)", 0.7891885818599333},
      {"AiryAiPrime(x)", -0.2383282018506552},
      {"AiryBiPrime(x)", 0.4995749559967647},
      {"ChebyshevT(n, x)", 0.02847306014473083},
      {"ChebyshevU(n, x)", 0.4328289691613016},
      {"LegendreP(n, x)", 0.1471464256545167},
      {"GegenbauerC(n, a, x)", 0.1079172397796863},
      {"JacobiP(n, a, b, x)", 0.1310748865844873},
      {"LaguerreL(n, a, x)", 0.99925330488365},
      {"HermiteH(n, x)", 0.3445084865606659},
      {"Hypergeometric0F1(b, x)", 1.507747703012727},
      {"Hypergeometric1F1(a, b, x)", 1.219405091512764},
      {"Hypergeometric2F1(n, a, b, x)", 1.372951887981868},
      {"HypergeometricPFQ([n], [a, b], x)", 2.705354876031784},
      {"HypergeometricPFQ([n, 1/2, 1/3], [a, b], x)", 1.367226934403068},
      {"EllipticK(x)", 1.760568811771954},
      {"EllipticE(x)", 1.411123767096515},
      {"Gamma(n)", 0.8974706963062772},
      {"binomial(n, a)", 1.373800230725409},
      {"Pochhammer(a, n)", 0.4230189664987269},
      {"Beta(a, b)", 2.705797328424511},
  };
}

void expect_close(Complex computed, Complex truth, const std::string& what) {
  EXPECT_LT(std::abs(computed - truth), 1e-9 * (1 + std::abs(truth)))
      << what << ": " << computed << " against " << truth;
}

Complex value_moved(const std::string& text, NumericPoint point, const std::string& variable,
                    long double step) {
  point[variable] += step;
  return numeric_value(text, point);
}

Complex numeric_image(const std::string& text, const NumericPoint& point,
                      const Variables& variables, int variable) {
  const auto at = [&](long double step) {
    return value_moved(text, point, variables.names[variable], step);
  };
  if (variables.is_shift(variable)) return at(1);
  const long double h = 1e-4L;
  return (8.0L * (at(h) - at(-h)) - (at(2 * h) - at(-2 * h))) / (12 * h);
}

/// The integrand and every row of every matrix are true of the functions that the basis names.
void expect_true_module(const std::string& integrand, const NumericPoint& point = sample_point()) {
  SCOPED_TRACE(integrand);
  const Problem problem = problem_of(integrand);
  const Module module = build_module(problem);
  const auto value = [&](const FractionVector& row) {
    return numeric_value(element_text(module, row), point);
  };
  expect_close(value(module.integrand), numeric_value(integrand, point), "the integrand");
  for (int variable = 0; variable < module.variables.acting(); ++variable) {
    for (int i = 0; i < module.rank(); ++i) {
      expect_close(value(module.action[variable][i]),
                   numeric_image(module.basis[i], point, module.variables, variable),
                   module.variables.operator_name(variable) + " of " + module.basis[i]);
    }
  }
  expect_commuting_actions(module);
  expect_round_trip(problem, module);
}

TEST(ModuleValues, TheNumericFunctionsAgreeWithMpmath) {
  for (const auto& [text, value] : mpmath_values())
    expect_close(numeric_value(text, sample_point()), value, text);
}

TEST(ModuleValues, EveryEntryWithItsDerivativeAndShifts) {
  std::set<std::string_view> untested;
  for (const BuiltinFunction& function : builtin_functions()) untested.insert(function.name);
  for (const auto& entry : mpmath_values()) {
    expect_true_module(entry.first);
    untested.erase(entry.first.substr(0, entry.first.find('(')));
  }
  // For the others, mpmath itself checks a certificate.
  const std::string jobs = file_bytes(TELESCOPE_SOURCE_DIR "/tests/functions/certificates.py");
  std::erase_if(untested, [&](std::string_view name) {
    return testing::Value(jobs, testing::ContainsRegex("[\"*/( ]" + std::string(name) + "\\("));
  });
  // The tests of sums compare these with direct addition.
  for (const char* name : {"HarmonicNumber", "QBinomial", "QPochhammer"}) untested.erase(name);
  EXPECT_THAT(untested, testing::IsSubsetOf(
                            {"factorial", "tan", "tanh", "diff", "shift", "Integrate", "Subs"}));
}

TEST(ModuleValues, RootsOfUnityHaveTheDegreesOfTheirFields) {
  const std::vector<std::pair<std::string, int>> ranks = {{"exp(I*Pi*n/3)*x", 2},
                                                          {"(-1)^(n/5)", 4},
                                                          {"exp(I*Pi/6)^n", 4},
                                                          {"exp(2*I*Pi*n/9)", 6},
                                                          {"exp(-I*Pi*n/15)", 8},
                                                          {"exp(I*Pi*(n/3 + 3/5))", 2},
                                                          {"exp(exp(I*Pi/3)*t*x)", 2},
                                                          {"exp(4*I*Pi/3)*x", 1},
                                                          // These may be meant as real roots.
                                                          {"cbrt(-8)^n", 3},
                                                          {"cbrt((-1)^n)", 3}};
  for (const auto& [integrand, rank] : ranks) {
    EXPECT_EQ(build_module(problem_of(integrand)).rank(), rank) << integrand;
    if (!integrand.starts_with("cbrt")) expect_true_module(integrand);
  }
}

TEST(ModuleValues, IndicesThatMoveDownOrTogether) {
  for (const char* integrand : {"BesselJ(-n, t*x)",
                                "BesselY(c-n, x/t)",
                                "BesselI(2*n-a, x+t)",
                                "BesselK(n-3*a, x^2)",
                                "ChebyshevT(n-a, x*t)",
                                "ChebyshevU(-n, x)",
                                "LegendreP(2*n-c, x)",
                                "HermiteH(-n, t*x)",
                                "GegenbauerC(n-a, c-a, x)",
                                "JacobiP(-n, -a, -b, x)",
                                "JacobiP(n, n, k-n, x)",
                                "LaguerreL(n, k-n, t*x)",
                                "Hypergeometric0F1(-b, x*t)",
                                "Hypergeometric1F1(-a, -b, x)",
                                "Hypergeometric2F1(-n, -a, -b, t*x)",
                                "Hypergeometric2F1(n, 1, n+1, x)",
                                "Hypergeometric2F1(n, n+1/2, 2*n, x)",
                                "HypergeometricPFQ([], [n, -a, 1/2], x)",
                                "HypergeometricPFQ([-n, 1], [2, 3/2], x)",
                                "BesselJ(n/2, x)",
                                "Gamma(n/3-a)*x^(n/2)"})
    expect_true_module(integrand);
}

TEST(ModuleValues, LiteralIndices) {
  for (const char* integrand :
       {"ChebyshevT(0, x) + ChebyshevT(1, t) + ChebyshevT(5, x) + ChebyshevT(-3, t)",
        "ChebyshevU(4, x) + ChebyshevU(-1, t) + ChebyshevU(-2, x) + ChebyshevU(-5, t)",
        "LegendreP(6, x) + LegendreP(-4, t)", "HermiteH(5, x*t) + HermiteH(-2, x)",
        "GegenbauerC(3, a, x)", "JacobiP(3, a, b, x)", "LaguerreL(4, a, x) + LaguerreL(2, t)",
        "LegendreP(3, cos(x))", "Hypergeometric2F1(-3, a, b, x)", "Hypergeometric2F1(-2, a, -4, x)",
        "Hypergeometric2F1(a, b, b, x)", "Hypergeometric1F1(a, a, x)",
        "Hypergeometric2F1(1, 1, 2, x) + Hypergeometric2F1(1, 2, 4, x)",
        "Hypergeometric1F1(1, 3, x) + Hypergeometric1F1(4, 2, x)",
        "BesselJ(2, x) + t*BesselJ(-3, x) + BesselJ(0, x)", "BesselK(1/2, x)*BesselK(-5/2, x)",
        "ChebyshevT(1/2, x) + ChebyshevT(-3/2, x)", "Gamma(5) + Gamma(-3/2)*x + Gamma(7/3)",
        "binomial(n, 3) + binomial(n, n-2) + binomial(3, 5) + Pochhammer(x, 2)/Pochhammer(a, -2)"})
    expect_true_module(integrand);
}

TEST(ModuleValues, PowersConstantsAndAlgebraicArguments) {
  for (const char* integrand : {"x^(n-1)*(1-x)^(a-n-3/2)*(2*t)^(-b)",
                                "(-1)^n*6^(a/2)*k^n/n!",
                                "(x+sqrt(1+x^2))^n",
                                "sqrt(t+sqrt(1+x))/x",
                                "1/(sqrt(x)+sqrt(t)+1)",
                                "1/(x+sqrt(2))",
                                "(1+I*x)^k/(t-I)",
                                "x^(a+I*k)",
                                "exp(k*arctan(x))",
                                "sqrt(x^(3/2))*sqrt(4/sqrt(t))",
                                "sqrt(exp(x)*Pi*t)",
                                "sqrt(8*x^3) + sqrt(1/x) + (27*x)^(1/3)",
                                "sqrt(-I) + x*sqrt(I) + (-8)^(1/3)*t",
                                "exp(I*t*x)*BesselJ(n, I*x)",
                                "exp(-t*sqrt(1+x^2))",
                                "BesselJ(n, 2*sqrt(t*x))",
                                "log(1+sqrt(x))*arcsin(sqrt(t*x))",
                                "sin(x+Pi/4)*cos(-t*x)",
                                "erf(-x)*erfc(x)",
                                "EllipticK(x*t)*EllipticE(x*t)",
                                "AiryAi(x^(1/3))^2",
                                "x/log(2) + tan(k)/(1+Pi)",
                                "sqrt(1+Pi)^3*EulerGamma*E^x",
                                "exp(x+Pi)/(exp(t)+sqrt(x)*exp(t))",
                                "binomial(2*n, n)*Gamma(a+k)/Gamma(a+k+2)/Pochhammer(1/2, n)"})
    expect_true_module(integrand);
}

TEST(ModuleValues, AnglesAndLogarithmsInArguments) {
  for (const char* integrand :
       {"sin(k*log(x))", "cos(n*arccos(x))", "sin((2*n-a)*arcsin(x*t))", "cos(n*arctan(x) + t)",
        "cos(n*Pi)*x^n", "sin(t*x - n*Pi/2)", "exp(n*log(x) + x)", "exp(I*Pi*n/2)*cosh(a*log(t))"})
    expect_true_module(integrand);
}

TEST(ModuleValues, UnderIdentitiesThatLowerTheRank) {
  const std::vector<std::pair<std::string, int>> ranks = {
      {"sin(x)^3*cos(x)^2 + t*sin(5*x)", 6},
      {"sin(x + Pi/2)*cos(t*x - x) + cos(t*x)", 4},
      {"sin(x)*exp(I*x) + t", 4},
      {"exp(I*x) - I*sin(x)", 2},
      {"sin(n*arccos(x))*x + sin((n-1)*arccos(x))", 2},
      {"BesselK(3/2, t*x)", 1},
      {"BesselJ(5/2, x)*BesselY(-1/2, x)", 3},
      {"BesselI(-1/2, x)*BesselK(1/2, x)", 2},
      {"Gamma(3*n + 1/2) + x*27^n*Gamma(n + 1/6)*Gamma(n + 1/2)*Gamma(n + 5/6)/Pi", 1},
      {"Gamma(n) + x*2^n*Gamma(n/2)*Gamma(n/2 + 1/2)/sqrt(Pi)", 1}};
  for (const auto& [integrand, rank] : ranks) {
    EXPECT_EQ(build_module(problem_of(integrand)).rank(), rank) << integrand;
    expect_true_module(integrand);
  }
}

TEST(ModuleValues, ProductsOfRadicalsHoldOnOtherBranches) {
  NumericPoint point = sample_point();
  for (const long double x : {-0.375L, 0.375L, 1.5L}) {
    point["x"] = x;
    for (const char* integrand :
         {"sqrt(x^2) + t*x", "1/(1 + sqrt(x^2))", "sqrt(1-x)*sqrt(x-1) + I*x",
          "sqrt(x*(x-t)) + t*sqrt(x)*sqrt(x-t)", "(-x)^n + t*(-1)^n*x^n", "x^a*(1-x)^b + (x-x^2)^c",
          "(x-x^2)^c + x^a*(2-2*x)^b", "x^a*(-1-x)^b + (-x-x^2)^c", "(x^2)^a + x^(2*a)",
          "sqrt(x^3*(x-t)*(x^2+1)) + t*sqrt(x^2)*sqrt(x*(x-t))*sqrt(x^2+1)",
          "((1-x)/(x^2-x+1))^a + t*(1-x)^a/(x^2-x+1)^a"})
      expect_true_module(integrand, point);
  }
}

}  // namespace
}  // namespace telescope
