// The examples and the bound of Chen, Du and Kauers (2023).
#include "core/integrand/build.hpp"
#include "tests/core/reduction/dfinite_modules.hpp"

namespace telescope::integral_basis {
namespace {

/// Checks that 1 and `second * D` are both the integral basis and one at infinity.
void expect_one_basis_everywhere(ProbedModule& probed, const Fraction& second) {
  const RationalFunctionMatrix printed = probed.values(diagonal_of({ratio(1), second}));
  EXPECT_TRUE(dfinite_integral_basis(probed.system()) == printed);
  EXPECT_TRUE(span_same_lattice(probed.normal_basis(true), printed, true));
}

bool have_same_form(ProbedModule& probed, const FractionVector& a, const FractionVector& b) {
  return probed.reduction().coordinates(probed.element(a)) ==
         probed.reduction().coordinates(probed.element(b));
}

TEST(ChenDuKauers, Examples3And5And8And14) {
  const Fraction x2 = kX * kX;
  const Fraction x3 = x2 * kX;
  ProbedModule probed(companion_of({ratio(0), -(ratio(3) * x2 + ratio(2)) / x3}));
  expect_one_basis_everywhere(probed, x3);
  const NormalBasis basis(probed.system());
  const System& in_basis = basis.system();
  ASSERT_EQ(in_basis.orders, std::vector<int>{3});

  // The matrix of the step is singular modulo x^2, and the step has a solution all the same.
  const Univariate one(in_basis.trace().one());
  HermiteStep step(in_basis.places[0], 3, in_basis.matrix, one);
  EXPECT_EQ(step.defect(), 2);
  const UnivariateVector b = step.solve(3, {one, one});
  const Element derivative = differentiate(in_basis, {b, {3}});
  for (const Univariate& numerator : derivative.numerators)
    EXPECT_TRUE(LocalRing(in_basis.places[0], 3).normalized(numerator) ==
                power(in_basis.places[0], 2));

  const FractionVector f{-(ratio(2) + x2) / x2, (ratio(-2) + ratio(3) * (x2 - x2 * x2)) / kX};
  ASSERT_TRUE(Echelon::is_zero(probed.reduction().coordinates(probed.element(f))));
  // Primitives differ by multiples of the constant 2 + x^3 D.
  Element difference = probed.reduction().primitive(probed.element(f));
  add_multiple(probed.system(), difference, -one[0],
               probed.element({ratio(2) / kX - kX, (ratio(2) / kX - ratio(3) * kX) * x3}));
  EXPECT_TRUE(are_equal(probed.system(), differentiate(probed.system(), difference),
                        {UnivariateVector(2), {}}));
}

TEST(ChenDuKauers, Examples4And9And13) {
  const Fraction x3 = power(kX, 3);
  ProbedModule probed(companion_of({ratio(0), (ratio(3) * x3 + ratio(2)) / kX}));
  expect_one_basis_everywhere(probed, power(kX, -2));
  const FractionVector f{ratio(4) * x3, kX.inverse()};
  EXPECT_TRUE(have_same_form(probed, f, {ratio(0), (kX - ratio(4, 9)) / (kX * kX)}));
  EXPECT_FALSE(have_same_form(probed, f, {ratio(0), ratio(0)}));
}

TEST(ChenDuKauers, Example16) {
  const Fraction line = ratio(2) * kX - kT;
  const Fraction t3 = power(kT, 3);
  ProbedModule probed({{kT * kT + line.inverse()}});
  EXPECT_TRUE(dfinite_integral_basis(probed.system()) == probed.values({{ratio(1)}}));
  EXPECT_EQ(NormalBasis(probed.system()).tau(), std::vector<int>{-1});
  const Fraction by_t = ratio(2) * kT * kX - ratio(1, 2) / line;
  EXPECT_TRUE(have_same_form(probed, {ratio(2) * kT * by_t}, {ratio(3) * (t3 - ratio(2))}));
  EXPECT_EQ(dimension_of_classes(probed.system(), probed.reduction()), 1);
}

TEST(ChenDuKauers, Example17) {
  // The parameter n is t here.
  const Fraction middle = ratio(2) * kT - ratio(1);
  const FractionMatrix identity = diagonal_of({ratio(1), ratio(1)});
  // The paper's bases belong to the operator as it prints it, without the factor x of D^2.
  ProbedModule printed(companion_of({-kX, middle}));
  EXPECT_TRUE(dfinite_integral_basis(printed.system()) == printed.values(identity));
  EXPECT_TRUE(span_same_lattice(printed.normal_basis(true),
                                printed.values(diagonal_of({ratio(1), kX.inverse()})), true));

  ProbedModule bessel(companion_of({ratio(-1), middle / kX}));
  expect_one_basis_everywhere(bessel, ratio(1));
  EXPECT_TRUE(have_same_form(bessel, {ratio(2) * kT, -kX}, {middle + ratio(2), ratio(0)}));
}

/// n (deg d + max(tau, 0) + max(lambda + deg e, deg B)), where V' = B V / (x^lambda e).
int bound_of_corollary_15(const NormalBasis& basis) {
  const System& system = basis.system();
  const std::vector<int>& tau = basis.tau();
  const Scalar one = system.trace().one();
  const auto x_to = [&](int k) {
    return RationalFunction(Univariate(one, std::max(k, 0)), Univariate(one, std::max(-k, 0)));
  };
  // The system's denominator is d e, and its matrix is d M.
  Univariate d = system.denominator;
  for (const UnivariateVector& row : system.matrix)
    for (const Univariate& entry : row) d = gcd(d, entry);
  const RationalFunction e(system.denominator, d);
  int lambda = 0;
  int degree = e.numerator().degree();
  for (int i = 0; i < system.rank(); ++i) {
    for (int j = 0; j < system.rank(); ++j) {
      RationalFunction entry = RationalFunction(system.matrix[i][j], d) * x_to(tau[i] - tau[j]);
      if (i == j) entry = entry + e * derivative_of(x_to(tau[i])) * x_to(-tau[i]);
      lambda = std::max(lambda, entry.denominator().degree());
      degree = std::max(degree, entry.numerator().degree() - entry.denominator().degree());
    }
  }
  return system.rank() * (d.degree() + std::max(std::ranges::max(tau), 0) + lambda + degree);
}

TEST(ChenDuKauers, TheOrderObeysCorollary15) {
  // The orders are those of the known equations of these integrals.
  const std::pair<const char*, int> integrals[] = {
      {"sqrt(t-2*x)*exp(t^2*x)", 1},  {"1/sqrt(x*(x-1)*(x-t))", 2},  {"exp(t*x-x^4)", 3},
      {"exp(-x^2)/(x-t)", 2},         {"BesselJ(0,x)*exp(-t*x)", 1}, {"AiryAi(x)*exp(t*x)", 1},
      {"BesselK(0,x)^2*exp(-t*x)", 2}};
  for (const auto& [integrand, order] : integrals) {
    SCOPED_TRACE(integrand);
    const Module module =
        build_module({.variables = {{"x", "t"}, 1, 1, 0}, .integrand = {integrand, "integrand"}});
    const FactoredModule factored(module);
    ModuleAtProbes probe(factored, method_named("integral-basis", module), 1,
                         ModuleAtProbes::Use::kDecision);
    EXPECT_EQ(std::ssize(find_staircase(probe, 1, {}).stairs), order);
    const int dimension = dimension_of_classes(probe.at().system(), probe.reduction());
    EXPECT_LE(order, dimension);
    EXPECT_LE(dimension, bound_of_corollary_15(NormalBasis(probe.at().system())));
  }
}

TEST(ChenDuKauers, TheDimensionIsExactAndObeysCorollary15OnRandomModules) {
  for (std::uint64_t seed = 100; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Module module = random_module(seed);
    ProbedModule probed(module.action[0], module.integrand);
    const int dimension = dimension_of_classes(probed.system(), probed.reduction());
    EXPECT_LE(dimension, bound_of_corollary_15(NormalBasis(probed.system())));
    // The choppers find as many independent classes.
    const std::unique_ptr<Reduction> chopper =
        method_named("chopper", module).make(probed.system());
    EXPECT_EQ(dimension_of_classes(probed.system(), *chopper), dimension);
  }
}

}  // namespace
}  // namespace telescope::integral_basis
