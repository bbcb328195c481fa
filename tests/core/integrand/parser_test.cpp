#include <gmock/gmock.h>

#include <array>

#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/expression.hpp"
#include "core/integrand/syntax/suggestions.hpp"
#include "tests/support/refusal.hpp"

namespace telescope {
namespace {

using Names = std::vector<std::string>;
using Pairs = std::vector<std::pair<std::string, std::string>>;
using testing::HasSubstr;

/// The tree in prefix form.
std::string shape_of(const Expression& node) {
  static constexpr std::array kSigns = {"", "", "", "list", "+", "*", "-", "/", "^"};
  std::string text = node.name + kSigns.at(static_cast<std::size_t>(node.kind));
  if (node.operands.empty()) return text;
  for (const Expression& operand : node.operands) text += " " + shape_of(operand);
  return "(" + text + ")";
}

std::string parsed(const std::string& text, const Names& declared = {"x", "t", "n", "p", "F"}) {
  return shape_of(parse_expression({text, "integrand"}, declared, Names{"F"}));
}

std::string refusal(const std::string& text, const Names& declared = {"x", "t", "n", "p", "F"}) {
  return input_error_of([&] { parsed(text, declared); });
}

void expect_read_alike(const Pairs& pairs) {
  for (const auto& [typed, clean] : pairs) EXPECT_EQ(parsed(typed), parsed(clean)) << typed;
}

void expect_refused(const Pairs& pairs) {
  for (const auto& [typed, words] : pairs) EXPECT_THAT(refusal(typed), HasSubstr(words)) << typed;
}

TEST(Parser, FollowsTheUsualPrecedence) {
  const Pairs trees = {
      {"1 + x*t - 2", "(+ 1 (* x t) (- 2))"},
      {"-x^2", "(- (^ x 2))"},
      {"x^-2*t", "(* (^ x (- 2)) t)"},
      {"x^2^n", "(^ x (^ 2 n))"},
      {"x^1/2", "(* (^ x 1) (/ 2))"},
      {"x/t/2*p", "(* x (/ t) (/ 2) p)"},
      {"2^n!", "(^ 2 (factorial n))"},
      {"-n!^2", "(- (^ (factorial n) 2))"},
      {"x - -t", "(+ x (- (- t)))"},
      {"x(x-1)^2", "(* x (^ (+ x (- 1)) 2))"},
      {"xt", "xt"},
  };
  for (const auto& [text, tree] : trees) EXPECT_EQ(parsed(text), tree) << text;
}

TEST(Parser, KeepsTheOrderOfOperators) {
  EXPECT_EQ(parsed("Dx x Sn*n", {"x", "n", "Dx", "Sn"}), "(* Dx x Sn n)");
}

TEST(Parser, ReadsDecimalsExactly) {
  expect_read_alike({{"0.50", "5/10"},
                     {".125", "125/1000"},
                     {"2.", "2"},
                     {"007", "7"},
                     {"0.0", "0"},
                     {"1e-3", "1/10^3"},
                     {"2E+2", "2*10^2"},
                     {"3*^4", "3*10^4"},
                     {"2e-x", "2*E - x"},
                     {"x^½", "x^(1/2)"}});
}

TEST(Parser, ReadsOtherSystems) {
  expect_read_alike({
      {"E^(-p x) ChebyshevT[n, x]/Sqrt[1 - x^2]", "E^(-p*x)*ChebyshevT(n,x)/sqrt(1-x^2)"},
      {"1/2 Sin[x] t", "1/2*sin(x)*t"},
      {"e**x*bessel_J(n, x)*pi;", "E^x*BesselJ(n,x)*Pi"},
      {"GAMMA(n)*ln(x)*gamma:", "Gamma(n)*log(x)*EulerGamma"},
      {"assoc_laguerre(n, p, x)", "LaguerreL(n, p, x)"},
      {"laguerre(n, x)", "LaguerreL(n, 0, x)"},
      {"elliptic_kc(x)", "EllipticK(x)"},
      {"AiryAi(1, x)", "AiryAiPrime(x)"},
      {"hyper((1, n), (p,), x)", "HypergeometricPFQ[{1, n}, {p}, x]"},
      {"hypergeom([], [(n+1)/2], x)", "hypergeometric((), ((n+1)/2,), x)"},
      {"x**Rational(1, 3) + x**(S(1)/3)", "cbrt(x) + pow(x, 1/3)"},
      {"sech(x)", "sech[x]"},
      {"D[F, {x, 2}, t]", "diff(diff(diff(F, x), x), t)"},
      {"diff(F, x$2)", "diff(F, x, x)"},
      {"Derivative(F, (x, 2))", "diff(F, x, 2)"},
      {"diff(F, x, 0)", "F"},
  });
  EXPECT_EQ(parsed("sech(x)"), "(/ (cosh x))");
  EXPECT_EQ(parsed("hypergeom([1], [], x)"), "(HypergeometricPFQ (list 1) list x)");
}

TEST(Parser, ReadsPapers) {
  expect_read_alike({
      {"x·(x − 1) (x – t)×2", "x*(x-1)*(x-t)*2"},
      {"x²t⁻¹⁰", "x^2*t^(-10)"},
      {"xⁿ⁺¹(1−x)", "x^(n+1)*(1-x)"},
      {"x²ⁿ", "x^(2*n)"},
      {"2πx", "2*Pi*x"},
      {"Γ(n)√(1−𝑥)", "Gamma(n)*sqrt(1-x)"},
      {"1/√x + e^{-x}*[x+1]", "1/sqrt(x) + E^(-x)*(x+1)"},
      {"x\u00A0+\u2009t\\\n+\t1\r\n", "x+t+1"},
      {"3 2^n", "3*2^n"},
  });
}

TEST(Parser, ReadsOtherSystemsNamesOfSpecialFunctions) {
  const std::vector<std::pair<std::string, Names>> spellings = {
      {"E^(I*Pi*x)*BesselJ(0, x)", {"%e^(%i*%pi*x)*bessel_j(0,x)"}},
      {"Si(x)", {"SinIntegral[x]", "sin_integral(x)", "expintegral_si(x)"}},
      {"ExpIntegralE(1, x)", {"Ei(1, x)", "E1(x)", "expint(1, x)", "exp_integral_e1(x)"}},
      {"Gamma(n, x)", {"GAMMA(n, x)", "gamma(n, x)", "uppergamma(n, x)", "gamma_incomplete(n, x)"}},
      {"Gamma(n, 0, x)", {"lowergamma(n, x)", "gamma_inc_lower(n, x)"}},
      {"Beta(x, n, p)", {"beta_incomplete(n, p, x)", "betainc(n, p, 0, x)"}},
      {"WhittakerM(n, 1, x)*WhittakerW(n, 2, x)", {"%m[n, 1](x)*%w[n, 2](x)"}},
      {"PolyLog(2, 1 - x)", {"dilog(x)", "polylog(2, 1 - x)", "li[2](1 - x)"}},
      {"HypergeometricU(n, p, x)", {"KummerU(n, p, x)", "hypergeometric_U(n, p, x)"}},
      {"LegendreP(n, p, x)", {"gen_legendre_P(n, p, x)", "assoc_legendre(n, p, x)"}},
      {"EllipticPi(n, x, t)", {"elliptic_pi(n, x, t)"}},
      {"n!!", {"Factorial2[n]", "doublefactorial(n)", "factorial2(n)"}},
      {"Integrate(F, x)", {"int(F, x)", "Int(F, x)", "Integral(F, x)", "integrate(F, x)"}},
      {"MeijerG([[n], []], [[0, 1], [p]], x)",
       {"MeijerG[{{n}, {}}, {{0, 1}, {p}}, x]", "meijerg(((n,), ()), ((0, 1), (p,)), x)",
        "meijerg([n], [], [0, 1], [p], x)"}}};
  for (const auto& [ours, others] : spellings)
    for (const std::string& other : others) EXPECT_EQ(parsed(other), parsed(ours)) << other;
  EXPECT_EQ(parsed("Ci(x) + E1(x)", {"Ci", "E1", "x"}), "(+ (* Ci x) (* E1 x))");
}

TEST(Parser, MatchesGreekLettersWithTheirNames) {
  EXPECT_EQ(parsed("ν + nu + \\[Nu] + νx", {"ν", "x"}), "(+ ν ν ν (* ν x))");
  EXPECT_EQ(parsed("λ₁ + µ", {"lambda1", "mu"}), "(+ lambda1 mu)");
  EXPECT_EQ(parsed("ν + nu", {"ν", "nu"}), "(+ ν nu)");
  EXPECT_EQ(parsed("Sν*ν", {"ν", "Sν"}), "(* Sν ν)");
  EXPECT_EQ(parsed("γ*gamma(γ)", {"γ"}), "(* γ (Gamma γ))");
}

TEST(Parser, LetsADeclaredNameWin) {
  EXPECT_EQ(parsed("e*I*gamma*beta(1-e)", {"e", "I", "gamma", "beta"}),
            "(* e I gamma beta (+ 1 (- e)))");
  EXPECT_EQ(parsed("E*e^x*e", {"E", "x"}), "(* E (exp x) (exp 1))");
  EXPECT_THAT(refusal("Pi*pi", {"Pi"}), HasSubstr("the job declares that name"));
  EXPECT_THAT(refusal("gamma(x)", {"gamma", "x"}), HasSubstr("ambiguous"));
  EXPECT_THAT(refusal("2e-3", {"e"}), HasSubstr("ambiguous"));
}

TEST(Parser, RefusesWhatIsAmbiguous) {
  for (const char* text :
       {"1/2x", "1/2 x", "1/x(x-1)", "Sin[x]/2x", "1/(x+1)(x+2)", "e^2x", "x^2n", "x 2", "(x+1)2",
        "1 000 Sin[x]", "1.2.3", "1½", "√2x", "x²^3", "E(x)", "x[1]", "1/2π"}) {
    EXPECT_THAT(refusal(text), HasSubstr("ambiguous")) << text;
  }
  EXPECT_THAT(refusal("1/2x"), HasSubstr("Write `/2*x` or `/(2*x)`"));
}

TEST(Parser, NamesTheCause) {
  expect_refused({
      {"", "empty"},
      {"x +", "ends too early"},
      {"1/sqrt(x*(x-t)", "`(` is never closed"},
      {"(x]", "cannot close"},
      {"x)", "closes no bracket"},
      {"0,5", "comma"},
      {"x; t", "one expression only"},
      {"Besel(0, x)", "did you mean `BesselJ`"},
      {"wxyz(x)", "`wxyz` is neither"},
      {"sin x", "needs brackets"},
      {"sin²(x)", "needs brackets"},
      {"sin()", "0 arguments"},
      {"Log[2, x]", "systems disagree"},
      {"ArcTan[x, t]", "systems disagree"},
      {"LegendreP(x)", "LegendreP(n, z)"},
      {"elliptic_e(x, t, n)", "EllipticE(m)"},
      {"MeijerG([[n]], [[1], []], x)", "a second list"},
      {"x % 2", "no meaning"},
      {"hypergeom(1, [2], x)", "a list must stand here"},
      {"diff(F, 2*x)", "a variable must stand here"},
      {"F'", "diff(F, x)"},
      {"n!!!", "ambiguous"},
      {"x = 1", "equation"},
      {"\\frac{1}{x}", "LaTeX"},
      {"x ± 1", "U+00B1"},
      {"x\xB7t", "not UTF-8"},
  });
}

TEST(Parser, RefusesInputPastItsLimits) {
  for (const char* opening : {"(", "-", "√", "x^", "sin("}) {
    std::string text;
    for (int i = 0; i < 100'000; ++i) text += opening;
    EXPECT_THAT(refusal(text + "x"), HasSubstr("limit of 500")) << opening;
  }
  EXPECT_EQ(parsed(std::string(499, '(') + "x" + std::string(499, ')')), "x");
  expect_refused({{"diff(F, x, 99999999999)", "limit"},
                  {"diff(diff(F, x, 300), t, 300)", "limit"},
                  {"1e99999999999", "limit"},
                  {std::string(300, 'a'), "limit"}});
}

TEST(Parser, KeepsLongSumsFlat) {
  std::string text = "1";
  for (int i = 0; i < 50'000; ++i) text += " + 12*x^3";
  EXPECT_EQ(parse_expression({text}, Names{"x"}).operands.size(), 50'001U);
}

TEST(Locations, CountLinesAndCharacters) {
  const auto message = [](const std::string& text) {
    return input_error_of([&] { parse_expression({text, "integrand", "a.toml", 3, 14}, {}); });
  };
  EXPECT_THAT(message("π−?"), testing::AllOf(testing::StartsWith("a.toml:3:16: integrand: "),
                                             testing::EndsWith("\n    π−?\n      ^")));
  EXPECT_THAT(message("1+\n 2+?"), testing::StartsWith("a.toml:4:4: "));
  EXPECT_LT(message(std::string(5000, '1') + "?" + std::string(5000, '1')).size(), 400U);
  EXPECT_THAT(message("1\x1B[2J"), testing::Not(HasSubstr("\x1B")));
}

TEST(Locations, SpanWholeSubexpressions) {
  const Expression product = parse_expression({" (x+1)^t * exp(-x) "}, Names{"x", "t"});
  EXPECT_EQ(product.operands[0].location.text(), "(x+1)^t");
  EXPECT_EQ(product.operands[1].location.text(), "exp(-x)");
}

TEST(Names, AreSuggestedOnlyWhenNear) {
  const Names keys = {"diff", "shift", "constants"};
  EXPECT_EQ(nearest_name("shfit", keys), "shift");
  EXPECT_EQ(nearest_name("DIFF", keys), "diff");
  EXPECT_EQ(nearest_name("order", keys), "");
}

TEST(Names, OfFunctionsAreSuggestedForSlipsOnly) {
  expect_refused({{"sqtr(x)", "did you mean `sqrt`?"},
                  {"SIN(x)", "`sin`?"},
                  {"Gama(x)", "`Gamma`?"},
                  {"BeselK(n, x)", "mean `BesselK`?"},
                  {"Bessel_j(n, x)", "mean `BesselJ`?"},
                  {"ChebychevT(n, x)", "mean `ChebyshevT`?"},
                  {"Pochammer(p, n)", "`Pochhammer`?"},
                  {"Elliptic(x)", "`EllipticK` or `EllipticE` or `EllipticF`?"}});
  for (const std::string name : {"voigt",      "ramp",
                                 "Zeta",       "erfcx",
                                 "erfinv",     "log2",
                                 "expm1",      "lgamma",
                                 "lambert",    "BesselH",
                                 "ChebyshevV", "hyp2f0",
                                 "hyp3f1",     "Hypergeometric2F2",
                                 "hermite_e",  "jacobi_sn",
                                 "ffactorial", "trinomial",
                                 "s",          "d"}) {
    const std::string message = refusal(name + "(x)");
    EXPECT_THAT(message, HasSubstr("[functions." + name + "]"));
    EXPECT_THAT(message, testing::Not(testing::AnyOf(HasSubstr("mean"), HasSubstr("constants"))));
  }
}

TEST(Names, StartWithALetter) {
  for (const char* name : {"x", "x_1", "ν", "α₁", "_a"}) EXPECT_TRUE(is_name(name)) << name;
  for (const char* name : {"", "1x", "x y", "x²", "x'", "\xFF"})
    EXPECT_FALSE(is_name(name)) << name;
}

}  // namespace
}  // namespace telescope
