// The relation stage on planted operators, planted bad luck and faulty workers.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/errors.hpp"
#include "core/modular/lanes/kernel.hpp"
#include "core/relation/driver/find_relation.hpp"
#include "core/relation/driver/relation_tasks.hpp"
#include "tests/support/planted_relation.hpp"
#include "tests/support/serial_executor.hpp"

namespace telescope::planted_relation {
namespace {

constexpr std::uint64_t kRelationSeed = 11;
using Coefficients = std::vector<Polynomial>;

std::optional<Operator> relation_of(const Module& module, std::optional<int> max_order = {},
                                    std::size_t workers = 1, std::uint64_t seed = kRelationSeed) {
  SerialExecutor executor(relation_task_kinds(), workers);
  return find_relation(module, max_order, seed, executor);
}

Coefficients dense_coefficients(Random& random, int order, int degree, int bits) {
  Coefficients coefficients;
  for (int i = 0; i <= order; ++i) coefficients.push_back(dense_polynomial(random, degree, bits));
  return coefficients;
}

struct MeddlingExecutor : SerialExecutor {
  explicit MeddlingExecutor(decltype(meddle) change, std::size_t workers = 1)
      : SerialExecutor(relation_task_kinds(), workers) {
    meddle = std::move(change);
  }
};

TEST(RelationStage, FindsLegendresEquation) {
  const Coefficients legendre{constant(1), t() * 8 - constant(4), t() * (t() - constant(1)) * 4};
  Random random(1);
  EXPECT_EQ(relation_of(disguised(random, legendre, false)), primitive_operator(legendre));
}

TEST(RelationStage, GivesOneForAZeroIntegrand) {
  Module module = companion({t(), t(), constant(3)}, false);
  module.integrand[0] = Fraction(1);
  EXPECT_EQ(relation_of(module), primitive_operator({constant(1)}));
  module.action[0].clear();
  module.integrand.clear();
  EXPECT_EQ(relation_of(module, 0), primitive_operator({constant(1)}));
}

TEST(RelationStage, FindsOperatorsWithZeroTerms) {
  const Polynomial zero(1);
  for (const bool is_shift : {false, true}) {
    for (const Coefficients& sparse : {Coefficients{zero, constant(1)},
                                       {zero, zero, zero, constant(1)},
                                       {-power(t(), 64), zero, power(t(), 128) - constant(1)}}) {
      EXPECT_EQ(relation_of(companion(sparse, is_shift)), primitive_operator(sparse));
    }
  }
}

TEST(RelationStage, RecoversPlantedOperators) {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    const Coefficients coefficients =
        dense_coefficients(random, random.between(1, 4), random.between(0, trial < 30 ? 8 : 70),
                           random.between(1, 300));
    const Module module = disguised(random, coefficients, trial % 2 == 1, random.between(0, 2));
    EXPECT_EQ(relation_of(module, {}, 1 + trial % 3, trial), primitive_operator(coefficients));
  }
}

TEST(RelationStage, RecoversPowersOfSmallPrimes) {
  for (const int base : {2, 3}) {
    for (int exponent = 1; exponent <= 76; ++exponent) {
      const Integer c = power(Integer(base), exponent);
      for (const Coefficients& planted : {Coefficients{t() + constant(1), constant(c)},
                                          {constant(c), constant(1), t() * c + constant(1)}})
        EXPECT_EQ(relation_of(companion(planted, exponent % 2 == 0)), primitive_operator(planted));
    }
  }
}

TEST(RelationStage, EveryKernelAnnihilatesADenseConnection) {
  const std::string before = kernel_name();
  for (const bool is_shift : {false, true}) {
    Random random(3);
    const Module module = dense_connection(random, 4, 20, is_shift);
    const Operator relation = relation_of(module).value_or(Operator());
    ASSERT_TRUE(annihilates(relation, module));
    Coefficients coefficients;
    for (const OperatorTerm& term : relation)
      coefficients.insert(coefficients.begin(), term.coefficient);
    EXPECT_EQ(relation, primitive_operator(coefficients));
    for (const std::string& kernel : available_kernels()) {
      select_kernel(kernel);
      EXPECT_EQ(relation_of(module), relation) << kernel;
    }
    select_kernel(before);
  }
}

TEST(RelationStage, AnnihilatesConnectionsWithResiduesOfRankOne) {
  Random random(10);
  const Polynomial pole = dense_polynomial(random, 30, 3);
  const Integer witness = relation_witness_prime(kRelationSeed, 0);
  std::vector<Module> modules(4, rank_one_connection(random, 3, pole));
  // The rank is one at the first prime only; the integrand has the pole too; its order is lower.
  modules[1].action[0][1][1] = modules[1].action[0][1][1] + Fraction(constant(witness), pole);
  modules[2].integrand[1] = Fraction(t(), pole);
  for (FractionVector& row : modules[3].action[0]) row[2] = Fraction(1);
  for (const Module& module : modules) {
    const Operator relation = relation_of(module).value_or(Operator());
    ASSERT_TRUE(annihilates(relation, module));
    EXPECT_EQ(relation.front().monomial[0], &module == &modules[3] ? 2 : 3);
  }
}

TEST(RelationStage, KeepsToTheLargestOrder) {
  Random random(4);
  const Coefficients coefficients = dense_coefficients(random, 3, 2, 10);
  const Module module = disguised(random, coefficients, false, 2);
  EXPECT_EQ(relation_of(module, 0), std::nullopt);
  EXPECT_EQ(relation_of(module, 2), std::nullopt);
  EXPECT_EQ(relation_of(module, 3), primitive_operator(coefficients));
}

/// Products of primes that the stage meets: the very first, the first two, and later ones.
std::vector<Integer> planted_moduli() {
  const Integer witness = relation_witness_prime(kRelationSeed, 0);
  const auto working = [](std::size_t index) { return Integer(working_prime(index)); };
  return {witness, witness * working(0),
          witness * Integer(relation_witness_prime(kRelationSeed, 1)),
          working(0) * working(1) * working(2), working(3)};
}

TEST(RelationStage, DropsPrimesThatLowerADegree) {
  Random random(5);
  for (const Integer& unlucky : planted_moduli()) {
    for (const int degree : {2, 40}) {
      for (const std::size_t victim : {0, 2}) {
        Coefficients coefficients = dense_coefficients(random, 2, degree, 200);
        coefficients[victim] = coefficients[victim] + power(t(), degree + 1) * unlucky;
        EXPECT_EQ(relation_of(disguised(random, coefficients, false)),
                  primitive_operator(coefficients));
      }
      // Modulo the planted primes these have a common factor.
      Coefficients coefficients = dense_coefficients(random, 2, degree, 200);
      for (Polynomial& coefficient : coefficients)
        coefficient = coefficient * (t() + constant(2)) + constant(unlucky * random.between(1, 99));
      EXPECT_EQ(relation_of(companion(coefficients, false)), primitive_operator(coefficients));
    }
  }
}

TEST(RelationStage, DropsPrimesThatLowerTheOrderOrDivideADenominator) {
  Random random(6);
  for (const Integer& unlucky : planted_moduli()) {
    for (const bool is_shift : {false, true}) {
      const Coefficients coefficients = dense_coefficients(random, 2, 2, 200);
      // The second basis element is scaled, so that the first is closed modulo the planted primes.
      Module module = companion(coefficients, is_shift);
      Coefficients scaled = coefficients;
      scaled[0] = scaled[0] * unlucky;
      module.action[0][0][1] = Fraction(1, unlucky);
      EXPECT_EQ(relation_of(module), primitive_operator(scaled));
      EXPECT_EQ(relation_of(module, 1), std::nullopt);
      for (const Fraction& factor : {Fraction(1, unlucky), Fraction(1, unlucky).inverse()}) {
        module.integrand[0] = factor;
        EXPECT_EQ(relation_of(module), primitive_operator(scaled));
      }
      scaled = coefficients;
      scaled[2] = scaled[2] * unlucky;
      EXPECT_EQ(relation_of(companion(scaled, is_shift)), primitive_operator(scaled));
    }
  }
}

TEST(RelationStage, SurvivesPointsAtPolesAndAtSingularSystems) {
  Random random(7);
  for (const std::uint64_t prime : {relation_witness_prime(kRelationSeed, 0), working_prime(0)}) {
    const RelationPoints points = relation_points(kRelationSeed, prime, 0);
    const Residue check = Modulus(prime).multiply(points.stretch, points.check);
    for (const Residue root : {points.stretch, prime - points.stretch, check}) {
      const Polynomial vanishing = t() - constant(Integer(root));
      Coefficients coefficients = dense_coefficients(random, 2, 3, 100);
      coefficients[2] = coefficients[2] * vanishing;
      EXPECT_EQ(relation_of(companion(coefficients, false)), primitive_operator(coefficients));
      Module singular = dense_connection(random, 2, 3, false);
      singular.action[0][0][1] = singular.action[0][0][1] * vanishing;
      const Operator relation = relation_of(singular).value_or(Operator());
      EXPECT_TRUE(annihilates(relation, singular));
      EXPECT_EQ(relation, relation_of(singular, {}, 1, kRelationSeed + 1));
    }
  }
}

TEST(RelationStage, TasksDoNotDependOnTheWorkers) {
  Random random(8);
  const Module module = dense_connection(random, 3, 30, false);
  std::set<Digest> keys[2];
  for (const std::size_t run : {0, 1}) {
    MeddlingExecutor executor(
        [&](const Task& task, Words&) {
          if (task.kind == "relation-prime") keys[run].insert(task.key());
        },
        run == 0 ? 1 : 40);
    EXPECT_TRUE(find_relation(module, {}, kRelationSeed, executor).has_value());
  }
  EXPECT_GT(keys[0].size(), 2U);
  EXPECT_TRUE(std::ranges::includes(keys[1], keys[0]));
}

TEST(RelationStage, OneWellFormedWrongImageEndsTheSearchSoon) {
  Random random(12);
  const Coefficients coefficients = dense_coefficients(random, 3, 40, 1000);
  const Module module = companion(coefficients, false);
  const auto other = std::make_shared<const SharedInput>(cleared_connection_words(
      clear_connection(companion(dense_coefficients(random, 3, 40, 1000), false))));
  for (const int victim : {0, 5}) {
    int tasks = 0;
    MeddlingExecutor executor([&](const Task& task, Words& words) {
      if (tasks++ == victim)
        words = run_task(relation_task_kinds(), {task.kind, other, task.arguments});
    });
    // A wrong witness is replaced; a wrong image among the others is reported.
    if (victim == 0) {
      EXPECT_EQ(find_relation(module, {}, kRelationSeed, executor),
                primitive_operator(coefficients));
    } else {
      EXPECT_THROW(find_relation(module, {}, kRelationSeed, executor), Inconsistent);
    }
    EXPECT_LT(tasks, 70);
  }
}

TEST(RelationStage, UsesFewMorePrimesThanTheIntegersNeed) {
  Random random(13);
  const Coefficients coefficients = dense_coefficients(random, 1, 1000, 2999);
  SerialExecutor executor(relation_task_kinds(), 2);
  EXPECT_EQ(find_relation(companion(coefficients, false), {}, kRelationSeed, executor),
            primitive_operator(coefficients));
  EXPECT_LE(executor.tasks_by_kind["relation-prime"], 1.25 * 61 + 2);
}

TEST(RelationStage, AWrongWordNeverGivesAWrongOperator) {
  Random random(9);
  const Coefficients coefficients = dense_coefficients(random, 2, 3, 150);
  const Module module = disguised(random, coefficients, false, 1);
  int noticed = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::int64_t countdown = random.between(0, 7);
    MeddlingExecutor executor([&](const Task&, Words& words) {
      if (countdown-- == 0)
        words[random.below(words.size())] ^= std::uint64_t{1} << random.below(64);
    });
    try {
      EXPECT_EQ(find_relation(module, 2, kRelationSeed, executor),
                primitive_operator(coefficients));
    } catch (const Inconsistent&) {
      ++noticed;
    }
  }
  EXPECT_GT(noticed, 50);
}

}  // namespace
}  // namespace telescope::planted_relation
