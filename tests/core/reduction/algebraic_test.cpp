#include "core/errors.hpp"
#include "core/reduction/lazy/lazy_reduction.hpp"
#include "core/reduction/trager/trager_reduction.hpp"
#include "tests/support/random_curves.hpp"
#include "tests/support/rational_functions.hpp"
#include "tests/support/reduction_properties.hpp"

namespace telescope {
namespace {

constexpr const char* kAlgebraicMethods[] = {"trager", "lazy"};
constexpr const char* kSmoothCubic = "y^3 + y + x + t";
constexpr const char* kCuspidalQuartic = "y^4 - 2*x^3*y^2 - 4*t*x^5*y + x^6 - x^7";

/// A module at a probe.
struct CurveProbe {
  explicit CurveProbe(Module built, const char* method = "trager")
      : module(std::move(built)),
        factored(module),
        probe(factored, method_named(method, module), 1, ModuleAtProbes::Use::kDecision) {}

  const System& system() { return probe.at().system(); }
  template <class Kind>
  Kind& reduction() {
    return dynamic_cast<Kind&>(probe.reduction());
  }
  /// A rational function of x and t.
  RationalFunction value(const std::string& text) {
    const FractionVector row = algebraic_module(text).integrand;
    return row.empty() ? RationalFunction() : function_at(probe.at().point(), row[0]);
  }
  /// The first derivatives in t of the integrand.
  std::vector<Element> derivatives(int count) {
    std::vector<Element> elements(count);
    for (int k = 0; k < count; ++k) elements[k] = probe.integrand()[{k}];
    return elements;
  }

  /// The number of coordinates: an element of high degree has them all.
  int dimension() {
    const UnivariateVector high(system().rank(), Univariate(probe.trace().one(), 40));
    return probe.reduction().coordinates({high, {}}).size();
  }

  Module module;
  FactoredModule factored;
  ModuleAtProbes probe;
};

int order_of_first_relation(const Relations& relations) {
  return std::ranges::find_if(relations, [](const auto& r) { return r.has_value(); }) -
         relations.begin();
}

/// The least telescoper has these coefficients, lowest first.
void expect_algebraic_telescoper(const Module& module, const std::vector<std::string>& telescoper) {
  for (const char* method : kAlgebraicMethods) {
    CurveProbe at(module, method);
    ScalarVector expected;
    for (std::size_t k = 0; k + 1 < telescoper.size(); ++k)
      expected.push_back((-at.value(telescoper[k]) / at.value(telescoper.back())).numerator()[0]);
    const Relations found =
        relations_by_reduction(at.probe.reduction(), at.derivatives(telescoper.size()));
    EXPECT_TRUE(found.back() == expected) << method;
  }
}

void expect_algebraic_basis(const Module& module,
                            const std::vector<std::vector<std::string>>& rows) {
  CurveProbe at(module);
  RationalFunctionMatrix expected;
  for (const std::vector<std::string>& row : rows) {
    expected.emplace_back();
    for (const std::string& entry : row) expected.back().push_back(at.value(entry));
  }
  EXPECT_TRUE(algebraic_integral_basis(at.system()) == expected) << module.basis.back();
}

/// The enlargements that the integrand needs. The reduction must still be right afterwards.
int enlargements_of_integrand(const Module& module) {
  CurveProbe lazy(module, "lazy");
  CurveProbe chopper(module, "chopper");
  EXPECT_TRUE(relations_by_reduction(lazy.probe.reduction(), lazy.derivatives(6)) ==
              relations_by_reduction(chopper.probe.reduction(), chopper.derivatives(6)));
  return lazy.reduction<LazyReduction>().enlargements();
}

TEST(AlgebraicReductions, AgreeWithLinearAlgebraOnRandomCurves) {
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    const Module module = random_algebraic_module(seed);
    for (const char* method : kAlgebraicMethods)
      expect_reduction_properties(module, method_named(method, module), seed);
  }
}

TEST(AlgebraicReductions, AgreeWithLinearAlgebraOnAwkwardModules) {
  const std::pair<const char*, const char*> cases[] = {
      {"x^3 + t", ""},
      {"sqrt(2)*sqrt(x) + sqrt(x) + x^0.123456789012", ""},
      {"sqrt(x) + sqrt(x + 1) + sqrt(x^2 + x)", ""},
      {"y", "y^2 - 2*x^2*(x - t)^4"},
      {"y", "y^2 - 2*x*y + x^2 + x^6"},
      {"y", "y^3 - x^5*y - t"},
      {"y*x^(1/100) + y*sqrt(x + 1)", "y^2 + x*y + t*x^3"},
      {"y*(sqrt(x) + sqrt(x + 1) + sqrt(x^2 + x))", "y^2 + x*y + x^2*t"},
      {"y + sqrt(x^3)", "x*y^3 + x^2*y + t"},
      {"y*sqrt(x)", "x*y^2 + y + t"},
      {"y", "y^2 + y*(x^2 - t)^2 + (x^2 - t)^5"},
  };
  for (const auto& [integrand, curve] : cases) {
    SCOPED_TRACE(std::string(integrand) + " on " + curve);
    const Module module = algebraic_module(integrand, curve);
    for (const char* method : kAlgebraicMethods)
      expect_reduction_properties(module, method_named(method, module), 3);
  }
}

TEST(AlgebraicReductions, RefuseOtherFunctions) {
  for (const char* method : kAlgebraicMethods)
    EXPECT_THROW(method_named(method, algebraic_module("exp(x*t)*sqrt(x)")), InputError);
}

// Examples 1, 8 and 17 of Chen, Kauers and Koutschan.
TEST(AlgebraicReductions, FindThePrintedTelescopers) {
  expect_algebraic_telescoper(algebraic_module("1/sqrt(x*(x-1)*(x-t))"),
                              {"1", "4*(2*t-1)", "4*(t-1)*t"});
  expect_algebraic_telescoper(algebraic_module("y/x^2", kSmoothCubic), {"24", "81*t", "27*t^2+4"});
}

TEST(Trager, GivesThePrintedHermiteRemainder) {
  CurveProbe at(algebraic_module("y/x^2", kSmoothCubic));
  const UnivariateVector found =
      at.reduction<TragerReduction>().hermite_remainder(at.derivatives(1)[0]);
  // Over the monic x * (27*x^2 + 54*x*t + 27*t^2 + 4) / 27.
  const UnivariateVector printed{at.value("-4/27").numerator(), at.value("9*(x+t)/27").numerator(),
                                 at.value("-6/27").numerator()};
  EXPECT_TRUE(found == printed);
}

TEST(Trager, FindsKnownIntegralBases) {
  expect_algebraic_basis(algebraic_module("y/x^2", kSmoothCubic),
                         {{"1", "0", "0"}, {"0", "1", "0"}, {"0", "0", "1"}});
  expect_algebraic_basis(algebraic_module("1/sqrt(2*x^3*(x-t))"), {{"x^2*(x-t)"}});
  expect_algebraic_basis(algebraic_module("1 + y + y^2", "y^3 - x^2*(x-t)^4"),
                         {{"1", "0", "0"}, {"0", "1/(x-t)", "0"}, {"0", "0", "1/(x*(x-t)^2)"}});
  // Here y - x is (x^2 - t)^2 sqrt(x), and then x*y is the root of a monic equation.
  expect_algebraic_basis(algebraic_module("y", "(y - x)^2 - x*(x^2 - t)^4"),
                         {{"1", "0"}, {"-x/(x^2-t)^2", "1/(x^2-t)^2"}});
  expect_algebraic_basis(algebraic_module("y", "x*y^2 + y + t"), {{"1", "0"}, {"0", "x"}});
  // The same two curves in modules that are smaller than their fields.
  expect_algebraic_basis(algebraic_module("y*(x-1)^(1/100)", "(y - x)^2 - x*(x^2 - t)^4"),
                         {{"1", "0"}, {"-x/(x^2-t)^2", "1/(x^2-t)^2"}});
  expect_algebraic_basis(algebraic_module("y*(x-1)^(1/100)", "x*y^2 + y + t"),
                         {{"1", "0"}, {"0", "x"}});
}

// The differential equation knows an integral basis when it sees one, without the field.
TEST(Trager, BasesHaveSimplePolesAndExponentsBelowOne) {
  for (std::uint64_t seed = 0; seed <= 16; ++seed) {
    CurveProbe at(seed < 16 ? random_algebraic_module(seed)
                            : algebraic_module("y", kCuspidalQuartic));
    AlgebraicIntegralBases bases = algebraic_integral_bases(at.system());
    const auto expect_integral = [&](TracedBasis& basis, int place) {
      ASSERT_EQ(basis.connection().poles[place], 1) << seed;
      for (const Fraction& exponent : basis.exponents(place)) {
        EXPECT_GE(exponent.numerator().sign(), 0) << seed;
        EXPECT_GT((exponent.denominator() - exponent.numerator()).sign(), 0) << seed;
      }
    };
    for (int place = 0; place < bases.finite.places(); ++place)
      expect_integral(bases.finite, place);
    expect_integral(bases.at_infinity, 0);
  }
}

/// The relations between the derivatives of the integrand, by the Hermite reduction alone.
Relations relations_by_first_approach(CurveProbe& at, int count) {
  Echelon span;
  Relations relations;
  for (const Element& element : at.derivatives(count)) {
    const UnivariateVector remainder = at.reduction<TragerReduction>().hermite_remainder(element);
    ScalarVector flat;
    for (int k = 0; k <= largest_degree(remainder); ++k)
      for (const Univariate& entry : remainder) flat.push_back(entry[k]);
    relations.push_back(span.insert(std::move(flat)));
  }
  return relations;
}

TEST(Trager, BothApproachesAgreeGivenADoubleRootAtInfinity) {
  const std::pair<const char*, const char*> cases[] = {{"1/sqrt(x*(x-1)*(x-t)*(x+2))", ""},
                                                       {"y/x^3", kSmoothCubic},
                                                       {"y/(x^3*(x-1))", kCuspidalQuartic},
                                                       {"y/(x+1)^3", "x*y^2 + y + t*x^3"}};
  for (const auto& [integrand, curve] : cases) {
    CurveProbe at(algebraic_module(integrand, curve));
    const Relations second = relations_by_reduction(at.probe.reduction(), at.derivatives(10));
    EXPECT_LT(order_of_first_relation(second), 10) << integrand;
    EXPECT_TRUE(relations_by_first_approach(at, 10) == second) << integrand;
  }
}

TEST(Trager, TheFirstApproachNeedsThePointAtInfinityMoved) {
  CurveProbe direct(algebraic_module("x^2*sqrt(x^3 + x + t)"));
  const Relations second = relations_by_reduction(direct.probe.reduction(), direct.derivatives(3));
  EXPECT_EQ(order_of_first_relation(second), 2);
  EXPECT_EQ(order_of_first_relation(relations_by_first_approach(direct, 3)), 3);
  CurveProbe moved(algebraic_module("x^(-4)*sqrt(1/x^3 + 1/x + t)"));
  EXPECT_TRUE(relations_by_first_approach(moved, 3) == second);
}

TEST(Trager, TheOrderStaysWithinCorollary16) {
  // Example 17: n deg d is 3, and N_V has 6 monomials less the 2 independent rows of M.
  CurveProbe example(algebraic_module("y/x^2", kSmoothCubic));
  EXPECT_EQ(example.dimension(), 3 + 4);
  // A generic family of genus 2 reaches the bound.
  CurveProbe sharp(algebraic_module("1/sqrt(x^5 + 2*x^2 + t*x + 1)"));
  EXPECT_EQ(sharp.dimension(), 4);
  EXPECT_EQ(order_of_first_relation(
                relations_by_reduction(sharp.probe.reduction(), sharp.derivatives(5))),
            4);
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Module module = random_algebraic_module(seed);
    const int bound = CurveProbe(module).dimension();
    CurveProbe at(module, "chopper");
    const Relations found = relations_by_reduction(at.probe.reduction(), at.derivatives(bound + 1));
    EXPECT_LE(order_of_first_relation(found), bound) << seed;
  }
}

TEST(Lazy, EnlargesNothingOnASmoothCurve) {
  EXPECT_EQ(enlargements_of_integrand(algebraic_module("y/x^2", kSmoothCubic)), 0);
}

TEST(Lazy, EnlargesNothingWhileNoStepFails) {
  // The basis y is not integral at the cusp, but these poles do not reach it.
  const Module module = algebraic_module("y/(x*(x-1))", "y^2 - x^3*(x^2 + t)");
  EXPECT_EQ(enlargements_of_integrand(module), 0);
}

TEST(Lazy, NeedsTheorem2WhereAConstantHidesBehindAPole) {
  // y/x is the constant sqrt(2), so its derivative, one of the S_i, is zero.
  EXPECT_EQ(enlargements_of_integrand(algebraic_module("y/(x^2*(x-t))", "y^2 - 2*x^2")), 1);
}

TEST(Lazy, NeedsTheorem3AtANode) {
  EXPECT_EQ(enlargements_of_integrand(algebraic_module("y/x^2", "y^2 - x^2*(x^2 + x + t)")), 1);
  EXPECT_GT(enlargements_of_integrand(algebraic_module("y/x^5", "y^3 + x^2*y + t*x^3 + x^4")), 0);
}

TEST(Lazy, KeepsItsCoordinatesWhileTheBasisGrows) {
  CurveProbe at(algebraic_module("y", "y^3 + x^4*y + t*x^6 + x^7"), "lazy");
  LazyReduction& lazy = at.reduction<LazyReduction>();
  std::vector<std::pair<Element, ScalarVector>> given;
  for (int order = 1; order <= 5; ++order)
    for (const Element& element : ansatz_elements(at.system(), order))
      given.emplace_back(element, lazy.coordinates(element));
  EXPECT_GT(lazy.enlargements(), 1);
  for (auto& [element, before] : given) {
    const ScalarVector after = lazy.coordinates(element);
    before.resize(std::max(before.size(), after.size()));
    add_multiple(before, at.probe.trace().one(), after, true);
    EXPECT_TRUE(Echelon::is_zero(before));
  }
}

}  // namespace
}  // namespace telescope
