#include "core/telescoping/saturated_forms.hpp"

#include <gtest/gtest.h>

#include "core/integrand/build.hpp"
#include "core/telescoping/plan.hpp"
#include "core/trace/replay.hpp"
#include "tests/support/module_checks.hpp"
#include "tests/support/random_modules.hpp"

namespace telescope {
namespace {

/// As a connection would be: in x and t, and with no field.
Module module_of(const std::string& integrand) {
  Module module = build_module({{{"x", "t"}, 1, 1, 0}, {integrand, "integrand"}});
  module.field = nullptr;
  return module;
}

/// Replaces basis element i by `b_i + factor * b_j`, or by `factor * b_i` if i is j.
void change_basis(Module& module, int i, int j, const Fraction& factor) {
  for (int variable = 0; variable < 2; ++variable)
    change_basis_element(module.action[variable], i, j, factor, variable);
  FractionVector& f = module.integrand;
  f[j] = i == j ? f[j] / factor : f[j] - factor * f[i];
}

/// In a basis with apparent poles of both signs, and with high orders at 0 and at infinity.
Module disguised(Module module, std::uint64_t seed) {
  Random random(seed);
  const Fraction x = Polynomial::variable(2, 0);
  const int last = module.rank() - 1;
  change_basis(module, 0, 0, random_bivariate(random, 2));
  change_basis(module, 0, last, power(x, -3));
  change_basis(module, last, last, power(x + Polynomial::variable(2, 1) * 5, -2));
  change_basis(module, last, 0, power(x, 2));
  return module;
}

ModuleAtProbes probes_of(const FactoredModule& module) {
  return {module, reduction_methods().front(), 1, ModuleAtProbes::Use::kDecision};
}

/// The lower coefficients of the monic telescoper, at both probes.
std::vector<Residue> telescoper_by(NormalForms& forms) {
  const Staircase staircase = find_staircase(forms, 1, {});
  std::vector<Residue> residues;
  for (const Scalar& weight : staircase.combinations.at(0))
    residues.append_range(std::array{weight.residue(0), weight.residue(1)});
  return residues;
}

TEST(PointwiseDerivatives, EqualTheSymbolicOnes) {
  const Module module = disguised(module_of("log(x + t^2)*exp(x*t)/(x - t)"), 1);
  Trace trace(2);
  Point parameter = Point::of_inputs(trace, 1);
  PointwiseDerivatives derivatives(module, parameter);
  const ScalarVector values{trace.random(), trace.random()};
  for (const Scalar& x : values) derivatives.add_value(x);
  FractionVector expected = module.integrand;
  for (std::size_t order = 0; order < 4; ++order) {
    const std::size_t number = order % 2;
    Point point(trace, {values[number], parameter.coordinates().front()});
    for (int i = 0; i < module.rank(); ++i)
      EXPECT_TRUE(derivatives.at(number, order)[i] == point.value(expected[i])) << order;
    expected = apply_operator(module, 1, expected);
  }
}

TEST(SaturatedForms, GiveTheTelescoperOfTheUndisguisedIntegrand) {
  std::uint64_t seed = 0;
  for (const std::string integrand :
       {"1/sqrt(x*(x - 1)*(x - t))", "EllipticK(x*t)*x^4/((x^2 + t*x + 2)^2*(x - 3)^(1/3))",
        "log(x - t)*log(x + 1)/(x^2 - t)^(5/2)",
        "(x - t)^(7/2)*Hypergeometric2F1(1/3, 1/5, 2, x)/(x + 2)^3"}) {
    SCOPED_TRACE(integrand);
    const Module plain = module_of(integrand);
    const FactoredModule factored(plain);
    ModuleAtProbes expected = probes_of(factored);
    const Module module = disguised(plain, ++seed);
    expect_commuting_actions(module);
    const FactoredModule with_poles(module);
    ModuleAtProbes probed = probes_of(with_poles);
    SaturatedForms forms(probed, reduction_methods().front());
    EXPECT_GT(forms.poles_of_basis(), 0);
    EXPECT_EQ(telescoper_by(forms), telescoper_by(expected));
  }
}

TEST(SaturatedForms, RefuseAnIrregularPoint) {
  const Module module = module_of("exp(t/x)/sqrt(x - 1)");
  const FactoredModule factored(module);
  ModuleAtProbes probed = probes_of(factored);
  EXPECT_THROW(SaturatedForms(probed, reduction_methods().front()), NotFuchsian);
}

TEST(SaturatedForms, AreChosenAfterASpanFrameWithManyApparentPoles) {
  const auto telescoper_at_a_point = [](const RecordedPlan& made) {
    return replay(made.recording.program, Modulus(working_prime(0)), Words{12345}, 1).values;
  };
  const auto plan_of = [](const Module& module, const PlanRequest& request) {
    return make_plan(FactoredModule(module), request);
  };
  const PlanRequest after_span{.earlier_kind = FrameKind::kSpan};
  const Module plain = module_of("EllipticK(x)/sqrt(x - t)");
  EXPECT_EQ(plan_of(plain, after_span).plan.kind, FrameKind::kSimple);

  Module module = plain;
  Random random(3);
  for (int pole = 0; pole < 5; ++pole)
    change_basis(module, 1, 1, random_bivariate(random, 10).inverse());
  const RecordedPlan made = plan_of(module, after_span);
  ASSERT_TRUE(made.plan.is_saturated);
  EXPECT_EQ(telescoper_at_a_point(made),
            telescoper_at_a_point(plan_of(plain, {.kind = FrameKind::kDerivatives})));
}

}  // namespace
}  // namespace telescope
