// The steps of van der Hoeven's reduction, each against its definition.
#include "core/reduction/chopper/chopper_reduction.hpp"
#include "tests/core/reduction/dfinite_modules.hpp"
#include "tests/support/rational_functions.hpp"
#include "tests/support/reduction_properties.hpp"

namespace telescope::chopper_steps {
namespace {

using integral_basis::companion_of;
using integral_basis::diagonal_of;
using integral_basis::kT;
using integral_basis::kX;
using integral_basis::ProbedModule;
using integral_basis::ratio;
using Levels = std::vector<std::int64_t>;

/// Calls `check(system, place, random)` at all places of random modules, and at infinity.
template <class Check>
void at_random_places(const Check& check) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Module module = random_module(seed);
    ProbedModule probed(module.action[0], module.integrand);
    Random random(seed, {2});
    for (int place = kAtInfinity; place < std::ssize(probed.system().places); ++place) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", place " << place);
      check(probed.system(), place, random);
    }
  }
}

bool vanishes(const LocalRow& row) { return std::ranges::all_of(row, &Univariate::is_zero); }

/// Levels as functions in K(x), at infinity or at a place of degree 1. It uses no series.
class LevelsAsFunctions {
 public:
  LevelsAsFunctions(const LocalSystem& local, int place)
      : system_(local.system()),
        place_(place),
        modulus_(local.field().modulus()),
        offset_(place == kAtInfinity ? 1 - local.polynomial_end() : 0) {}

  /// Of the levels of `denominator * element`.
  RationalFunctionVector of_series(const LaurentRows& rows) const { return sum(rows, offset_); }

  /// `denominator * primitive'`.
  RationalFunctionVector derivative(const LaurentRows& primitive) const {
    const RationalFunctionVector row = sum(primitive, place_ == kAtInfinity ? 1 : 0);
    RationalFunctionVector result(row.size());
    for (std::size_t j = 0; j < row.size(); ++j) {
      result[j] = derivative_of(row[j]) * system_.denominator;
      for (std::size_t i = 0; i < row.size(); ++i)
        result[j] = result[j] + row[i] * system_.matrix[i][j];
    }
    return result;
  }

  /// The first level at which a row differs from `denominator * element`.
  int first_difference(const Element& element, const RationalFunctionVector& row) const {
    const RationalFunctionVector given = to_rational_functions(system_, element);
    int first = INT_MAX;
    for (std::size_t i = 0; i < row.size(); ++i)
      if (const RationalFunction rest = given[i] * system_.denominator - row[i]; !rest.is_zero())
        first =
            std::min(first, valuation(rest.numerator()) - valuation(rest.denominator()) - offset_);
    return first;
  }

 private:
  int valuation(const Univariate& polynomial) const {
    if (place_ == kAtInfinity) return -polynomial.degree();
    const Division division = divide(polynomial, modulus_);
    return division.remainder.is_zero() ? 1 + valuation(division.quotient) : 0;
  }

  RationalFunctionVector sum(const LaurentRows& rows, int offset) const {
    RationalFunctionVector result(system_.rank());
    for (const auto& [level, row] : rows) {
      const int exponent = place_ == kAtInfinity ? -level - offset : level;
      const RationalFunction term(power(modulus_, std::max(exponent, 0)),
                                  power(modulus_, std::max(-exponent, 0)));
      for (int i = 0; i < system_.rank(); ++i) result[i] = result[i] + term * row[i];
    }
    return result;
  }

  const System& system_;
  int place_;
  Univariate modulus_;
  int offset_;
};

TEST(LocalSystems, AnExpansionDiffersFromItsElementOnlyPastItsEnd) {
  at_random_places([](const System& system, int place, Random& random) {
    LocalSystem local(system, place);
    if (local.field().degree() > 1) return;
    const LevelsAsFunctions functions(local, place);
    const Element element = random_element(system, random, 3);
    for (const int end : {0, 5, 2})
      EXPECT_GE(
          functions.first_difference(element, functions.of_series(local.expand(element, end))),
          end);
  });
}

TEST(LocalSystems, TheTermsDifferentiateASeries) {
  at_random_places([](const System& system, int place, Random& random) {
    constexpr int kEnd = 4;
    Chopper chopper(system, place);
    LocalSystem& local = chopper.local();
    Element element = random_element(system, random, 3);
    const LaurentRows derivative = local.expand(differentiate(system, element), kEnd);
    // The series of the element itself is the expansion of `element / denominator`.
    for (std::size_t j = 0; j < system.orders.size(); ++j) element.poles[j] += system.orders[j];
    const int shift = place == kAtInfinity ? local.polynomial_end() : 0;
    LaurentRows primitive;
    for (const auto& [level, row] : local.expand(element, kEnd + shift))
      primitive[level - shift] = row;
    for (int level = -6; level < kEnd; ++level)
      EXPECT_TRUE(vanishes(chopper.residual(derivative, primitive, level))) << level;
  });
}

// The definition of a chopper: U(i) is invertible, but for the exceptional i.
TEST(Choppers, EveryRowStartsADerivativeUnlessItsLevelIsExceptional) {
  at_random_places([](const System& system, int place, Random&) {
    Chopper chopper(system, place);
    for (int level = -9; level <= 9; ++level) {
      bool all_chopped = true;
      for (int i = 0; i < system.rank(); ++i) {
        LaurentRows series{{level, LocalRow(system.rank())}};
        series[level][i] = Univariate(system.trace().one());
        LaurentRows primitive;
        const bool is_chopped = Echelon::is_zero(chopper.chop(series, primitive, level + 1));
        all_chopped = all_chopped && is_chopped;
        for (int k = level - 4; k <= level; ++k)
          EXPECT_EQ(vanishes(chopper.residual(series, primitive, k)), is_chopped || k < level);
      }
      EXPECT_NE(all_chopped, std::ranges::binary_search(chopper.exceptional_levels(), level));
    }
  });
}

TEST(Choppers, LowerPolesAndDegreesAsFarAsTheExceptionalLevels) {
  at_random_places([](const System& system, int place, Random& random) {
    Chopper chopper(system, place);
    if (chopper.local().field().degree() > 1) return;
    const LevelsAsFunctions functions(chopper.local(), place);
    const Element element = random_element(system, random, 5);
    LaurentRows primitive;
    const ScalarVector stays = chopper.chop(chopper.local().expand(element, 0), primitive, 0);
    const int first = functions.first_difference(element, functions.derivative(primitive));
    EXPECT_EQ(first >= 0, Echelon::is_zero(stays));
    EXPECT_TRUE(first >= 0 || std::ranges::binary_search(chopper.exceptional_levels(), first));
  });
}

TEST(Choppers, TheExceptionalLevelsComeFromIntegerExponents) {
  // z^i x^e has the exponent 0 for i = -e at 0. At infinity level i holds x^-(i+1).
  ProbedModule powers(diagonal_of({ratio(3) / kX, ratio(-5) / kX, ratio(1, 2) / kX, kT / kX}));
  EXPECT_EQ(Chopper(powers.system(), 0).exceptional_levels(), (Levels{-3, 5}));
  EXPECT_EQ(Chopper(powers.system(), kAtInfinity).exceptional_levels(), (Levels{-6, 2}));

  // The fourth power of a place of degree 2, whose primitives count twice over K.
  const Fraction q = kX * kX - kT;
  ProbedModule fourth({{ratio(4) * q.derivative(0) / q}});
  Chopper tail(fourth.system(), 0);
  EXPECT_EQ(tail.exceptional_levels(), Levels{-4});
  EXPECT_EQ(tail.hidden_primitives(0).size(), 2U);
  EXPECT_TRUE(tail.hidden_primitives(-4).empty());

  // exp(1/x) has no exponent at 0, nor have Airy's functions at infinity.
  ProbedModule essential({{-power(kX, -2)}});
  EXPECT_TRUE(Chopper(essential.system(), 0).exceptional_levels().empty());
  ProbedModule airy(companion_of({kX, ratio(0)}));
  EXPECT_TRUE(Chopper(airy.system(), kAtInfinity).exceptional_levels().empty());
}

TEST(Choppers, TheDerivativeOfAHiddenPrimitiveStartsLate) {
  std::size_t met = 0;
  at_random_places([&](const System& system, int place, Random&) {
    Chopper chopper(system, place);
    std::size_t earlier = 0;
    for (const std::int64_t level : chopper.exceptional_levels()) {
      const std::vector<LaurentRows> hidden = chopper.hidden_primitives(level + 1);
      EXPECT_GT(hidden.size(), earlier);
      for (; earlier < hidden.size(); ++earlier, ++met) {
        EXPECT_FALSE(
            std::ranges::all_of(hidden[earlier], vanishes, &LaurentRows::value_type::second));
        for (int k = level - 4; k <= level; ++k)
          EXPECT_TRUE(vanishes(chopper.residual({}, hidden[earlier], k)));
      }
    }
  });
  EXPECT_GT(met, 20U);
}

void expect_cohomology(const FractionMatrix& matrix, const FractionVector& poles, int constants,
                       int classes) {
  ProbedModule probed(matrix, poles);
  const System& system = probed.system();
  ChopperReduction reduction(system);
  EXPECT_EQ(integral_basis::dimension_of_classes(system, reduction), classes);
  const std::vector<Element> basis = reduction.constants();
  EXPECT_EQ(std::ssize(basis), constants);
  for (const Element& constant : basis) {
    EXPECT_FALSE(vanishes(constant.numerators));
    EXPECT_TRUE(vanishes(differentiate(system, constant).numerators));
  }
}

/// Of rank 6, with simple poles and one constant, in a basis that is scaled by powers of the poles.
Module scaled_fuchsian_module(std::uint64_t seed) {
  constexpr int kRank = 6;
  Random random(seed);
  const Fraction q = kX * kX - kT;
  FractionMatrix matrix(kRank, FractionVector(kRank, ratio(0)));
  for (int i = 1; i < kRank; ++i)
    for (int j = 0; j < kRank; ++j)
      matrix[i][j] =
          ratio(j <= i ? random.between(-1, 1) : 0) / kX + ratio(random.between(1, 3)) / q;
  for (int i = 0; i < kRank; ++i)
    change_basis_element(matrix, i, i, power(kX, i % 3) * power(q, i / 3));
  return {{{"x", "t"}, 1, 0, 0}, std::vector<std::string>(kRank, "b"), {matrix}, matrix.back(), {}};
}

TEST(RescaledSystems, HaveSimplePolesAndTheSameReduction) {
  for (std::uint64_t seed = 0; seed < 2; ++seed) {
    const Module module = scaled_fuchsian_module(seed);
    ProbedModule probed(module.action[0], module.integrand);
    const System& system = probed.system();
    EXPECT_GT(std::ranges::min(system.orders), 1);
    EXPECT_EQ(RescaledSystem(system).system().orders, (std::vector{1, 1}));
    const std::vector<Element> constants = ChopperReduction(system).constants();
    ASSERT_EQ(constants.size(), 1U);
    EXPECT_TRUE(vanishes(differentiate(system, constants.front()).numerators));
    expect_reduction_properties(module, reduction_methods().front(), seed);
  }
}

TEST(ChopperQuotient, HasTheDimensionOfDeRhamCohomology) {
  const Fraction q = kX * kX - kT;
  const Fraction cubic = kX * q;
  // The line without three points, also in a basis with a zero and a pole of high order.
  expect_cohomology({{ratio(0)}}, {cubic.inverse()}, 1, 3);
  expect_cohomology({{ratio(5) / kX - ratio(3) * q.derivative(0) / q}}, {}, 1, 3);
  // An elliptic curve, exp(t x - x^4), and Airy's functions.
  expect_cohomology({{ratio(-1, 2) * cubic.derivative(0) / cubic}}, {}, 0, 2);
  expect_cohomology({{kT - ratio(4) * power(kX, 3)}}, {}, 0, 3);
  expect_cohomology(companion_of({kX, ratio(0)}), {}, 0, 1);
  // 1 and log(x), where only log(x) / x is no derivative.
  expect_cohomology({{ratio(0), ratio(0)}, {kX.inverse(), ratio(0)}}, {}, 1, 1);
}

TEST(ChopperQuotient, AResidueIsWhatNoLaurentSeriesIntegrates) {
  // x^3 exp(x) times these.
  ProbedModule probed({{ratio(3) / kX + ratio(1)}});
  const auto residue_of = [&](const Fraction& factor) {
    return has_residue(probed.system(), 0, probed.element({factor}));
  };
  EXPECT_FALSE(residue_of(power(kX, -3)));
  EXPECT_TRUE(residue_of(power(kX, -4)));
  EXPECT_TRUE(residue_of(power(kX, -6)));
  EXPECT_FALSE(residue_of(ratio(2) * power(kX, -6) - power(kX, -4)));
}

}  // namespace
}  // namespace telescope::chopper_steps
