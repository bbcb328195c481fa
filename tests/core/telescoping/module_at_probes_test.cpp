#include <gmock/gmock.h>

#include "core/integrand/build.hpp"
#include "core/telescoping/certificate.hpp"
#include "core/telescoping/frame.hpp"
#include "core/telescoping/moving_poles.hpp"
#include "core/telescoping/plan.hpp"
#include "tests/support/rational_functions.hpp"

namespace telescope {
namespace {

/// An integrand in x at a probe. Parameters s and t are under `diff`, the others under `shift`.
struct ProbedIntegrand {
  ProbedIntegrand(const std::string& integrand, const std::string& parameters)
      : module(build_module({variables_named(parameters), {integrand, "integrand"}})),
        factored(module),
        probed(factored, reduction_methods().front(), 1, ModuleAtProbes::Use::kDecision) {}

  static Variables variables_named(const std::string& letters) {
    Variables variables{{"x"}, 1, 0, 0};
    for (const char letter : letters) {
      variables.names.emplace_back(1, letter);
      variables.kinds.push_back(letter == 's' || letter == 't' ? OperatorKind::kDerivation
                                                               : OperatorKind::kShift);
    }
    return variables;
  }

  Module module;
  FactoredModule factored;
  ModuleAtProbes probed;
};

TEST(Monomials, StandInGradedReverseLexicographicOrder) {
  const std::vector<Exponents> leads{{3, 0, 0}, {0, 2, 0}, {0, 0, 2},
                                     {1, 1, 1}, {2, 1, 0}, {2, 0, 1}};
  const std::vector<Exponents> expected{{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {1, 0, 0},
                                        {0, 1, 1}, {1, 0, 1}, {1, 1, 0}, {2, 0, 0}};
  EXPECT_EQ(monomials_under(leads, 3), expected);
  EXPECT_TRUE(precedes({1, 0, 1}, {0, 2, 0}));
  EXPECT_EQ(monomials_under(std::span(leads).subspan(1), 3), std::nullopt);
}

TEST(ImagesAtAProbe, EqualTheSymbolicDerivativesAndShifts) {
  ProbedIntegrand given("BesselJ(n + m, t*x)*x^m*exp(s/(x - t))/(3*(x + n)*(s*t + m))", "stnm");
  const Exponents monomial{2, 1, 2, 1};
  FractionVector expected = given.module.integrand;
  for (int k = 0; k < 4; ++k)
    for (int count = 0; count < monomial[k]; ++count)
      expected = apply_operator(given.module, k + 1, expected);
  const Element& image = given.probed.integrand()[monomial];
  const RationalFunctionVector found = to_rational_functions(given.probed.at().system(), image);
  ASSERT_EQ(found.size(), 2U);
  for (std::size_t i = 0; i < found.size(); ++i)
    EXPECT_TRUE(found[i] == function_at(given.probed.at().point(), expected[i]));
}

std::vector<std::string> simple_frame_of(const std::string& integrand) {
  ProbedIntegrand given(integrand, "t");
  return frame_names(given.module, find_simple_frame(given.probed).elements);
}

TEST(SimpleFrames, TakeTheLowestElements) {
  using testing::ElementsAre;
  EXPECT_THAT(simple_frame_of("(x^7 + t)/(x^2 + t*x + 1)^3"),
              ElementsAre("(1/(x^2 + x*t + 1))", "(x/(x^2 + x*t + 1))"));
  EXPECT_THAT(simple_frame_of("x^9*exp(x^3 + t*x)"),
              ElementsAre("exp(x^3 + x*t)", "(x*exp(x^3 + x*t))"));
  EXPECT_THAT(simple_frame_of("2*x*t/(x^2 + t)^2"), ElementsAre());
}

TEST(SimpleFrames, ReachPastALargeIntegerExponent) {
  // The one class is the residue at infinity.
  ProbedIntegrand given("x^30/(x^2 + t)^(31/2)", "t");
  const FractionMatrix frame = find_simple_frame(given.probed).elements;
  EXPECT_EQ(frame.size(), 1U);
  EXPECT_EQ(trace_connection(given.probed, frame).groups.size(), 2U);
  EXPECT_EQ(simple_frame_of("BesselJ(40, x)*exp(-t*x)/x^45").size(), 2U);
}

std::optional<Obstruction> obstruction_of(const std::string& integrand,
                                          const std::string& letters) {
  ProbedIntegrand given(integrand, letters);
  return find_obstruction(given.probed);
}

TEST(MovingPoles, ObstructOnlyWithAResidue) {
  EXPECT_EQ(obstruction_of("exp(x)/(x + n)^2", "n")->description,
            "the pole at x + n = 0 moves with n");
  EXPECT_FALSE(obstruction_of("1/(x + n)^2 + x^n", "n"));
  EXPECT_FALSE(obstruction_of("exp(x)*(x + n - 1)/(x + n)^2", "n"));
  EXPECT_FALSE(obstruction_of("exp(x)/(x + t)", "tn"));
}

TEST(MovingPoles, LeaveTelescopersAlongTheirPeriodsAndForDerivations) {
  EXPECT_FALSE(obstruction_of("1/(x^2 + n)", "n")->leaves_telescopers);
  EXPECT_FALSE(obstruction_of("1/(x + n*m)", "nm")->leaves_telescopers);
  EXPECT_TRUE(obstruction_of("1/(x + 2*n - 3*m)", "nm")->leaves_telescopers);
  EXPECT_EQ(obstruction_of("exp(t*x)/(x + n)", "tn")->is_unhindered, (std::vector{true, false}));
}

TEST(NormalizedPrimitives, IgnoreTheConstantsOfTheModule) {
  // The constants are 1 and the Wronskian, which the module keeps apart.
  ProbedIntegrand given("AiryAi(x)*AiryBi(x)/(x - t) + 1/x", "t");
  const System& system = given.probed.at().system();
  ASSERT_EQ(given.probed.constants().size(), 2U);
  const Element derivative = differentiate(system, given.probed.integrand()[{1}]);
  const Element first = normalized_primitive(given.probed, derivative);
  for (const Method& method : reduction_methods()) {
    if (!method.applies_to(given.module)) continue;
    ModuleAtProbes other(given.factored, method, 1, ModuleAtProbes::Use::kDecision);
    const System& again = other.at().system();
    const Element second =
        normalized_primitive(other, differentiate(again, other.integrand()[{1}]));
    EXPECT_TRUE(to_rational_functions(system, first) == to_rational_functions(again, second))
        << method.name;
  }
}

}  // namespace
}  // namespace telescope
