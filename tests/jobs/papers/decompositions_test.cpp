// The worked examples of the papers, through the library. Expressions are compared as functions.
#include <gmock/gmock.h>

#include "core/integrand/build.hpp"
#include "jobs/api/include/telescope/telescope.hpp"
#include "jobs/input/job.hpp"

namespace telescope {
namespace {

/// Integrands in x over one list of constants and functions.
struct Setting {
  std::string definitions;

  std::string job(const std::string& integrand) const {
    return "integrand = '" + integrand + "'\nintegrate = 'x'\nconstants = ['t', 'n', 'p']\n" +
           definitions;
  }
  ReducedIntegrand own(const std::string& integrand, const std::string& method = "auto") const {
    return reduce_in_own_form(Integral::from_text(job(integrand)),
                              {.method = method, .threads = 1});
  }
  ReducedIntegrand modulo(const std::string& function, const std::string& op) const {
    return reduce_modulo(Integral::from_text(job(function)), op, {.threads = 1});
  }
  void expect_same(const std::string& found, const std::string& printed) const {
    const Module difference = build_module(parse_job(job(found + " - (" + printed + ")"), "job"));
    EXPECT_EQ(element_text(difference, difference.integrand), "0")
        << found << " is not " << printed;
  }
  void expect_parts(const ReducedIntegrand& found, const std::string& primitive,
                    const std::string& remainder) const {
    expect_same(found.primitive(), primitive);
    expect_same(found.remainder(), remainder);
  }
};

Setting with_solution(const std::string& op) {
  return {"[functions.F]\nannihilated_by = ['" + op + "']\n"};
}

const Setting kPlain;
const Setting kCubic{"[functions.y]\nroot_of = 'y^3 + y + x + t'\n"};

TEST(ChenKauersKoutschan, Example8IsTheHermiteReductionInASuitableBasis) {
  const std::string e = "(27*x^2+54*x*t+27*t^2+4)";
  const ReducedIntegrand first = kCubic.own("y/x^2", "lazy");
  kCubic.expect_parts(first, "-y/x", "(-6*y^2+9*(x+t)*y-4)/(x*" + e + ")");
  EXPECT_EQ(first.is_integrable(), std::nullopt);
  kCubic.expect_parts(kCubic.own("(-6*y^2+9*(x+t)*y-4)/(x^2*" + e + ")", "lazy"),
                      "(6*y^2-9*t*y+4)/(x*(27*t^2+4))",
                      "6*((9*x+27*t)*y^2-(27*x*t+27*t^2-2)*y+6*x+18*t)/(x*(27*t^2+4)*" + e + ")");
}

TEST(ChenKauersKoutschan, Example17LeavesOnlyThePolesOutsideE) {
  // In x + t alone, y has the same derivative in t as in x.
  const std::vector<std::pair<std::string, std::string>> printed = {
      {"y", "(-6*y^2+9*y*t-4)/(27*t^2+4)"},
      {"diff(y, x)", "6*(27*y^2*t-(27*t^2-2)*y+18*t)/(27*t^2+4)^2"},
      {"diff(y, x, 2)", "6*((96-1539*t^2)*y^2+(1215*t^3-306*t)*y-1026*t^2+64)/(27*t^2+4)^3"}};
  for (const auto& [derivative, v] : printed) {
    const ReducedIntegrand found = kCubic.own(derivative + "/x^2", "trager");
    ASSERT_EQ(found.parts().size(), 2U);
    kCubic.expect_same(found.parts()[0], v + "/x");
    EXPECT_EQ(found.parts()[1], "0");
    EXPECT_EQ(found.is_integrable(), false);
  }
}

TEST(ChenDuKauers, Example13) {
  const Setting at = with_solution("x*Dx^2 - (3*x^3+2)*Dx");
  const std::string w2 = "diff(F, x)/x^2";
  at.expect_parts(at.own("4*x^3*F + diff(F, x)/x"), "x^4*F + (4/9*x - x^4/3)*" + w2,
                  "(x - 4/9)*" + w2);
}

TEST(ChenDuKauers, Example14) {
  const Setting at = with_solution("x^3*Dx^2 + (3*x^2+2)*Dx");
  const std::string w2 = "x^3*diff(F, x)";
  const ReducedIntegrand found = at.own("((-2*x^2-x^4)*F + (-2+3*x^2-3*x^4)*" + w2 + ")/x^4");
  at.expect_parts(found, "(2/(3*x) - x + 4/(3*x))*F + (4/(3*x) - 3*x + 2/(3*x))*" + w2, "0");
  EXPECT_EQ(found.is_integrable(), true);
}

TEST(ChenDuKauers, Example16) {
  const std::string h = "sqrt(t-2*x)*exp(t^2*x)";
  const std::string v = "*" + h + "/x";
  // The paper's first primitive has 2 t^2 for 2 t^4, and does not add up with that.
  kPlain.expect_parts(kPlain.own(h), "(x/t^2 - 1/(2*t^4))" + v,
                      "-((t^3+1)*x-t)/(2*t^4*x*(2*x-t))" + v);
  kPlain.expect_parts(kPlain.own("(8*t*x^2-4*t^2*x-1)/(2*(2*x-t))*" + h),
                      "(2*x^2/t - 3*x/t^3 - (3*t^3-6)/(4*t^5))" + v,
                      "-3*(t^3-2)*((t^3+1)*x-t)/(4*t^5*x*(2*x-t))" + v);
}

TEST(ChenDuKauers, Example17) {
  // The example computes with the operator as printed, which is not that of x^n J_n. Its first
  // primitive lacks the minus sign.
  const Setting at = with_solution("Dx^2 + (1-2*n)*Dx + x");
  const std::string v2 = "diff(F, x)/x";
  at.expect_parts(at.own("F"), "-" + v2, "((2*n-1)*x-1)/x*" + v2);
  at.expect_parts(at.own("2*n*F - x*diff(F, x)"), "-x*F - (2*n+1)*" + v2,
                  "(2*n+1)*((2*n-1)*x-1)/x*" + v2);
}

TEST(OwnForm, IgnoresAPlantedDerivative) {
  const Setting curve{"[functions.y]\nroot_of = 'y^3 + x^4*y + t'\n"};
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"trager", "y"},
      {"integral-basis", "y"},
      {"trager", "sqrt(x^5+t*x)"},
      {"trager", "1"},
      {"integral-basis", "exp(1/x^2+t*x)"},
      {"integral-basis", "BesselJ(3, x)"},
      {"integral-basis", "AiryAi(x+t)"}};
  for (const auto& [method, f] : cases) {
    SCOPED_TRACE(method + " " + f);
    const std::string derivative = "diff((x^7+t)/(x^2*(x-3)^2)*" + f + ", x)";
    EXPECT_EQ(curve.own(derivative, method).remainder(), "0");
    const std::string integrand = "(x^6+1)/(x-1)*" + f;
    const ReducedIntegrand alone = curve.own(integrand, method);
    const ReducedIntegrand sum = curve.own(integrand + " + " + derivative, method);
    for (const int k : {0, 1}) curve.expect_same(sum.parts().at(k), alone.parts().at(k));
    EXPECT_NE(alone.parts()[0], "0");
  }
}

void expect_refusal(const std::function<void()>& call, const std::string& cause) {
  EXPECT_THAT(call, testing::ThrowsMessage<Error>(testing::HasSubstr(cause)));
}

TEST(OwnForm, IsRefusedForAMethodWithoutOne) {
  expect_refusal([] { kPlain.own("exp(x)", "chopper"); }, "use: auto, integral-basis");
}

TEST(BostanChyzakLairezSalvy, Section21) {
  const std::string m = "(x^2-1)*Dx^2 + (x-2*p*(x^2-1))*Dx + p^2*(x^2-1) - p*x - n^2";
  kPlain.expect_parts(kPlain.modulo("1", m), "0", "1");
  kPlain.expect_parts(kPlain.modulo("x", m), "0", "x");
  kPlain.expect_parts(kPlain.modulo("x^2", m), "1/p^2", "x/p + (n^2+p^2)/p^2");
  kPlain.expect_same(kPlain.modulo("p*x^2 + (n-1)*x - p", m).remainder(), "n*x + n^2/p");
  EXPECT_EQ(kPlain.modulo("p^2*x^2 - p*x - n^2 - p^2", m).is_integrable(), true);
}

TEST(BostanChyzakLairezSalvy, Example37AndSection34) {
  for (int k = 0; k <= 8; ++k)
    EXPECT_EQ(kPlain.modulo("x^" + std::to_string(k), "x^10*Dx").remainder(), "0") << k;
  EXPECT_EQ(kPlain.modulo("x^9", "x^10*Dx").remainder(), "x^9");
  kPlain.expect_parts(kPlain.modulo("(x^2+1)^(-5)", "(x^2+1)*Dx + 10*x"), "0", "(x^2+1)^(-5)");
}

TEST(Modulo, IsLinearAndIgnoresAPlantedImage) {
  const std::string u = "((x^5+t)/(x^3*(x-1)*(x^2+n)^2))";
  const std::vector<std::array<std::string, 3>> operators = {{"t/(x-1)", "1/x^2", "x+1"},
                                                             {"6", "6*x", "x^2"},
                                                             {"0", "x^3*(x-1)^4", "0"},
                                                             {"x/(x+t)", "0", "0"},
                                                             {"2*x-1", "x*(x-1)", "0"}};
  for (const auto& [a, b, c] : operators) {
    const std::string m = a + " + (" + b + ")*Dx + (" + c + ")*Dx^2";
    SCOPED_TRACE(m);
    const std::string image = "(" + a + ")*" + u + " + (" + b + ")*diff(" + u + ", x) + (" + c +
                              ")*diff(" + u + ", x, 2)";
    EXPECT_EQ(kPlain.modulo(image, m).remainder(), "0");
    kPlain.expect_same(kPlain.modulo("1/x^4 + p*x^3/(x^2-1)^3 + " + image, m).remainder(),
                       kPlain.modulo("1/x^4", m).remainder() + " + p*(" +
                           kPlain.modulo("x^3/(x^2-1)^3", m).remainder() + ")");
  }
}

TEST(Modulo, RefusesWhatIsNotRationalOrNoOperator) {
  expect_refusal([] { kPlain.modulo("exp(x)", "Dx"); }, "must be a rational function");
  expect_refusal([] { kPlain.modulo("1", "sqrt(x)*Dx"); }, "coefficients must be rational");
  expect_refusal([] { kPlain.modulo("1", "Dx*x - x*Dx - 1"); }, "this operator is zero");
  expect_refusal([] { reduce_modulo(Integral::from_fields({"t", {"x"}, {"t"}}), "Dx + Dt"); },
                 "the only operator that may occur here is Dx");
}

}  // namespace
}  // namespace telescope
