// The examples and bounds of Bostan, Chyzak, Lairez and Salvy (2018), and apparent singularities.
#include "core/integrand/build.hpp"
#include "core/reduction/hermite/hermite_reduction.hpp"
#include "tests/support/rational_functions.hpp"
#include "tests/support/reduction_properties.hpp"

namespace telescope::hermite {
namespace {

/// The canonical form with respect to an operator M in d/dx over Q(n, p).
class CanonicalFormTest : public testing::Test {
 protected:
  Univariate polynomial(const std::vector<std::int64_t>& coefficients) {
    ScalarVector values;
    for (const std::int64_t coefficient : coefficients)
      values.push_back(trace_.integer(coefficient));
    return Univariate(std::move(values));
  }
  Univariate x_to(int exponent) { return Univariate(trace_.one(), exponent); }

  /// `op` has the coefficients of M. Theta is d/dx, so that adjoints are taken twice.
  CanonicalForm& form_for(const UnivariateVector& op, const UnivariateVector& places) {
    form_.reset();
    theta_.emplace(System{nullptr, &point_, places, std::vector<int>(places.size()), x_to(0), {}},
                   Univariate());
    adjoint_ = theta_->expanded_adjoint(op);
    return form_.emplace(*theta_, adjoint_);
  }
  RationalFunction rational(const Function& function) const {
    return to_rational_functions(theta_->system(), function).front();
  }
  /// The coordinates of the canonical form, as a polynomial whose constant term is the last.
  Univariate coordinates(const Univariate& function) {
    ScalarVector highest_first = form_->coordinates({{function}, {}});
    return Univariate(ScalarVector(highest_first.rbegin(), highest_first.rend()));
  }
  /// M(u), term by term.
  static RationalFunction applied(const UnivariateVector& op, RationalFunction u) {
    RationalFunction sum;
    for (const Univariate& coefficient : op) {
      sum = sum + u * coefficient;
      u = derivative_of(u);
    }
    return sum;
  }
  /// The dimension of the classes of the functions with poles at the places and infinity.
  std::size_t quotient_dimension(int order) {
    Echelon span;
    for (const Element& function : ansatz_elements(with_rank_one(), order))
      span.insert(form_->coordinates(function));
    return span.rank();
  }
  System with_rank_one() const {
    System system = theta_->system();
    system.matrix = {UnivariateVector(1)};
    return system;
  }

  Trace trace_{1};
  Point point_ = Point::detached(trace_, 2);
  std::optional<Theta> theta_;
  UnivariateVector adjoint_;
  std::optional<CanonicalForm> form_;
};

TEST_F(CanonicalFormTest, IntroductoryExample) {
  const Scalar n = point_.coordinates()[0];
  const Scalar p = point_.coordinates()[1];
  const Univariate q = polynomial({-1, 0, 1});
  const Univariate image_of_one = p * p * q - p * x_to(1) - Univariate(n * n);
  CanonicalForm& form =
      form_for({image_of_one, x_to(1) - p * 2 * q, q}, {polynomial({-1, 1}), polynomial({1, 1})});
  // The last two coordinates are the coefficients of x and 1.
  EXPECT_TRUE(coordinates(x_to(0)) == x_to(0));
  EXPECT_TRUE(coordinates(x_to(1)) == x_to(1));
  EXPECT_TRUE(coordinates(x_to(2)) == Univariate({(n * n + p * p) / (p * p), p.inverse()}));
  EXPECT_TRUE(coordinates(Univariate({-p, n - trace_.one(), p})) == Univariate({n * n / p, n}));
  EXPECT_TRUE(coordinates(image_of_one).is_zero());
  EXPECT_TRUE(rational(form.preimage({{image_of_one}, {}})) == as_function(x_to(0)));
}

TEST_F(CanonicalFormTest, Example37HasTheLowPowersAsExceptionalSpace) {
  CanonicalForm& form = form_for({{}, x_to(10)}, {x_to(1)});
  WeakReduction weak(*theta_, adjoint_);
  for (int k = 0; k <= 8; ++k) {
    EXPECT_TRUE(weak.reduce({x_to(k), {}}).polynomial == x_to(k));
    EXPECT_TRUE(coordinates(x_to(k)).is_zero());
    EXPECT_TRUE(applied({{}, x_to(10)}, rational(form.preimage({{x_to(k)}, {}}))) ==
                as_function(x_to(k)));
  }
  EXPECT_EQ(form.coordinates({{x_to(9)}, {}}), ScalarVector{trace_.one()});
}

TEST_F(CanonicalFormTest, RationalReductionKeepsTheExampleOfSection34) {
  const Univariate q = polynomial({1, 0, 1});
  form_for({polynomial({0, 10}), q}, {q});
  WeakReduction weak(*theta_, adjoint_);
  FractionSplitter& splitter = weak.splitter();
  const Function fifth{{x_to(0)}, {5}};
  EXPECT_TRUE(rational(splitter.joined(weak.reduce(splitter.split(fifth)))) == rational(fifth));
  EXPECT_TRUE(weak.reduce(splitter.split({{x_to(0)}, {4}})).polar.empty());
}

TEST_F(CanonicalFormTest, QuotientHasTheDimensionOfProposition313) {
  // The shifts are 9 and -9 in the first case, and 0, 0 and -1 in the second. Each operator has
  // one rational solution.
  form_for({{}, x_to(10)}, {x_to(1)});
  EXPECT_EQ(quotient_dimension(12), 1);
  const Univariate q = polynomial({1, 0, 1});
  form_for({polynomial({0, 10}), q}, {q});
  EXPECT_EQ(quotient_dimension(7), 2);

  // A generic operator has no rational solution, so with P prime to its leading coefficient it
  // falls short of the bound by exactly its order.
  Random random(5);
  for (int order = 1; order <= 3; ++order) {
    for (int degree = 0; degree <= 3; ++degree) {
      UnivariateVector op(order + 1);
      for (Univariate& coefficient : op)
        for (int k = 0; k <= degree; ++k)
          coefficient += Univariate(trace_.integer(random.between(100, 999)), k);
      form_for(op, {q, x_to(1)});
      const int bound = (3 + 1) * order + degree;
      EXPECT_EQ(quotient_dimension(order + 3), bound - order) << order << " " << degree;
    }
  }
}

/// The module of an integrand in x with t as a constant, and what `hermite` makes of it.
struct HermiteSubject {
  explicit HermiteSubject(Module given) : module(std::move(given)) {}
  explicit HermiteSubject(const std::string& integrand)
      : module(build_module({.variables = {{"x", "t"}, 1, 0, 0}, .integrand = {integrand, "f"}})) {}

  const Method& method() const { return method_named("hermite", module); }
  std::vector<Summand> summands() { return direct_summands(probe.at().system()); }

  /// It finds the relations that the choppers find, and primitives.
  void expect_agreement(int order = 2) {
    const System& system = probe.at().system();
    const std::vector<Element> elements = ansatz_elements(system, order);
    const std::unique_ptr<Reduction> chopper = method_named("chopper", module).make(system);
    EXPECT_TRUE(relations_by_reduction(probe.reduction(), elements) ==
                relations_by_reduction(*chopper, elements));
    Random random(7);
    const Element derivative = differentiate(system, random_element(system, random, order));
    ASSERT_TRUE(Echelon::is_zero(probe.reduction().coordinates(derivative)));
    EXPECT_TRUE(are_equal(system, differentiate(system, probe.reduction().primitive(derivative)),
                          derivative));
  }

  Module module;
  FactoredModule factored{module};
  ModuleAtProbes probe{factored, method(), 3, ModuleAtProbes::Use::kDecision};
};

Module module_of_matrix(const FractionMatrix& matrix) {
  return {{{"x", "t"}, 1, 0, 0},
          std::vector<std::string>(matrix.size(), "b"),
          {matrix},
          FractionVector(matrix.size(), Fraction(2, 1)),
          {}};
}

TEST(HermiteMethod, TensorProductsNeedNoPlaceForTheirApparentSingularities) {
  HermiteSubject subject("x*BesselJ(1, t*x)*BesselI(1, t*x)*BesselY(0, x)*BesselK(0, x)");
  const CyclicVector gamma(subject.summands().front().system);
  EXPECT_EQ(gamma.minimal_operator().size(), 17);
  EXPECT_GT(gamma.apparent_degree(), 16);
  EXPECT_LE(gamma.apparent_degree(), 32) << "the integrand itself has 52";
  EXPECT_EQ(gamma.theta().system().places.size(), 1);
  subject.expect_agreement();
}

TEST(HermiteMethod, DeepApparentSingularitiesAreSplitByTheirExponents) {
  // The first basis element has the exponents 0 and m + 1 at a root of order m of the corner.
  const Fraction x = Polynomial::variable(2, 0);
  const Fraction t = Polynomial::variable(2, 1);
  const Fraction zero(2);
  const Fraction corner = power(x * x + t, 2) * power(x - t, 2) * power(x + t, 5) * (x + t * t);
  HermiteSubject subject(module_of_matrix({{zero, corner}, {power(x, 13), zero}}));
  const CyclicVector gamma(subject.summands().front().system);
  std::vector<int> degrees;
  for (const Univariate& place : gamma.theta().system().places) degrees.push_back(place.degree());
  std::ranges::sort(degrees);
  EXPECT_EQ(degrees, (std::vector<int>{1, 3}));
  EXPECT_EQ(gamma.apparent_degree(), 1);
  subject.expect_agreement(16);
}

TEST(HermiteMethod, DirectSummandsAreReducedApart) {
  HermiteSubject subject("exp(-t*x^2) + 1/sqrt(x^3+t) + AiryAi(x)/(x^2-t)");
  EXPECT_EQ(subject.summands().size(), 3);
  subject.expect_agreement();
}

TEST(HermiteMethod, FindsACyclicVectorWhereNoConstantRowIsOne) {
  // The matrix has square zero, so the second derivative of a constant row vanishes.
  const Fraction zero(2);
  const Fraction one(2, 1);
  HermiteSubject subject(module_of_matrix({{zero, one, one, one},
                                           {zero, zero, zero, zero},
                                           {zero, zero, zero, zero},
                                           {zero, zero, zero, zero}}));
  const CyclicVector gamma(subject.summands().front().system);
  EXPECT_GT(gamma.row().front().degree(), 0);
  subject.expect_agreement(4);
}

TEST(HermiteMethod, RationalFactorsLeaveTheOperator) {
  const Fraction x = Polynomial::variable(2, 0);
  const Fraction t = Polynomial::variable(2, 1);
  HermiteSubject subject(module_of_matrix({{Fraction(2, 6) * x / (x * x + t) + t}}));
  const Summand summand = subject.summands().front();
  EXPECT_EQ(summand.shell, std::vector<int>{3});
  EXPECT_EQ(summand.system.denominator.degree(), 0);
  subject.expect_agreement(5);
}

TEST(HermiteMethod, AgreesWithTheChoppersOnSpecialFunctions) {
  for (const char* const integrand :
       {"AiryAi(x^3*(x-t)^4)^2/(x-1)", "AiryAi(x^5)^3/x", "BesselJ(20, x)*exp(-t*x)/x^3",
        "log(x)^3*log(1+t*x)/(1+x^2)", "erf(t*x)*erf(x)*AiryAi(1/x)", "EllipticK(t*x*(1-x))^2",
        "BesselJ(0, x^3+t*x)*BesselJ(1/3, 2*(x^3+t*x))", "sqrt(x+sqrt(x^2+t))*(x^9+x+t)^(1/3)"}) {
    SCOPED_TRACE(integrand);
    HermiteSubject(integrand).expect_agreement();
  }
}

}  // namespace
}  // namespace telescope::hermite
