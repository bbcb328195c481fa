// The relation stage with many owners: split primes, and integers that stay where they are.
#include <gtest/gtest.h>

#include "core/errors.hpp"
#include "core/relation/driver/find_relation.hpp"
#include "tests/support/planted_relation.hpp"
#include "tests/support/serial_executor.hpp"

namespace telescope::planted_relation {
namespace {

constexpr std::uint64_t kOwnersSeed = 5;

TEST(SplitPrimes, GiveTheRelationWithoutAnyWholeImageButTheWitness) {
  Random random(1);
  const Module module = dense_connection(random, 4, 45, false);
  SerialExecutor alone(relation_task_kinds());
  const Operator relation = find_relation(module, {}, kOwnersSeed, alone).value();
  ASSERT_TRUE(annihilates(relation, module));
  for (const std::size_t workers : {60, 100, 1000}) {
    SerialExecutor crowd(relation_task_kinds(), workers);
    EXPECT_EQ(find_relation(module, {}, kOwnersSeed, crowd), relation);
    EXPECT_EQ(crowd.tasks_by_kind["relation-prime"], 1U);
    EXPECT_GT(crowd.tasks_by_kind["relation-points"], alone.tasks_by_kind["relation-prime"]);
    EXPECT_GT(crowd.tasks_by_kind["relation-derivatives"], alone.tasks_by_kind["relation-prime"]);
  }
}

TEST(SplitPrimes, AWrongValueAtOnePointCostsOnlyItsPrime) {
  Random random(2);
  const Module module = dense_connection(random, 4, 45, false);
  SerialExecutor crowd(relation_task_kinds(), 100);
  bool spoiled = false;
  crowd.meddle = [&](const Task& task, Words& words) {
    if (task.kind == "relation-points" && !std::exchange(spoiled, true)) words[5] ^= 1;
  };
  EXPECT_TRUE(annihilates(find_relation(module, {}, kOwnersSeed, crowd).value(), module));
  EXPECT_TRUE(spoiled);
}

TEST(SplitPrimes, ComeAgainWholeIfTheyAllFail) {
  Random random(3);
  const Module module = dense_connection(random, 4, 45, false);
  SerialExecutor crowd(relation_task_kinds(), 100);
  crowd.meddle = [](const Task& task, Words& words) {
    if (task.kind == "relation-points") words = {0};
  };
  EXPECT_TRUE(annihilates(find_relation(module, {}, kOwnersSeed, crowd).value(), module));
  EXPECT_GT(crowd.tasks_by_kind["relation-points"], 0U);
  EXPECT_GT(crowd.tasks_by_kind["relation-prime"], 2U);
}

TEST(SplitPrimes, TheWitnessIsSharedTooAndBearsAWrongSample) {
  Random random(5);
  for (const bool is_shift : {false, true}) {
    const Module module = dense_connection(random, 12, 1, is_shift);
    SerialExecutor alone(relation_task_kinds());
    const std::optional<Operator> relation = find_relation(module, {}, kOwnersSeed, alone);
    SerialExecutor crowd(relation_task_kinds(), 8);
    bool spoiled = !is_shift;
    crowd.meddle = [&](const Task& task, Words& words) {
      if (task.kind == "witness-points" && task.route.row == 0 && !std::exchange(spoiled, true))
        words[5] ^= 1;
    };
    EXPECT_EQ(find_relation(module, {}, kOwnersSeed, crowd), relation);
    EXPECT_EQ(crowd.tasks_by_kind["witness-points"], 7U);
    EXPECT_EQ(crowd.tasks_by_kind["witness-image"], 1U);
    EXPECT_EQ(find_relation(module, 11, kOwnersSeed, crowd), std::nullopt);
  }
}

class HeldRelationTest : public testing::Test {
 protected:
  HeldRelationTest() {
    for (int i = 0; i < 3; ++i) planted_.push_back(dense_polynomial(random_, 300, 1000));
    planted_[1] = planted_[1] * power(t(), 7);
  }

  HeldRelation held() {
    return std::get<HeldRelation>(
        find_or_hold_relation(companion(planted_, false), {}, kOwnersSeed, {primes_}, executor_)
            .value());
  }

  Random random_{4};
  std::array<std::uint64_t, 2> primes_{random_prime(random_), random_prime(random_)};
  std::vector<Polynomial> planted_;
  SerialExecutor executor_{relation_task_kinds(), 3};
};

TEST_F(HeldRelationTest, HasTheValuesAndTheSizesOfThePlantedOperator) {
  const HeldRelation relation = held();
  EXPECT_EQ(executor_.tasks_by_kind["relation-lift"], 0U);
  for (const auto& [monomial, coefficient] : primitive_operator(planted_)) {
    const std::size_t i = monomial.front();
    EXPECT_EQ(relation.coefficient(i, executor_), coefficient);
    Integer at_three;
    for (std::size_t term = 0; term < coefficient.terms(); ++term) {
      const int exponent = coefficient.exponents(term).front();
      const Integer integer = coefficient.coefficient(term);
      const auto& outline = relation.outlines()[relation.residues().range_of(i).first + exponent];
      EXPECT_EQ(outline.bits, integer.bits());
      EXPECT_EQ(outline.digits + outline.is_negative, integer.to_string().size());
      at_three = at_three + integer * power(Integer(3), exponent);
    }
    for (const int check : {0, 1})
      EXPECT_EQ(relation.value(i, check, 3), at_three.residue(primes_[check]));
  }
}

TEST_F(HeldRelationTest, NoticesWordsThatChangeAfterTheirCheck) {
  executor_.meddle = [](const Task& task, Words& words) {
    if (task.kind == "relation-decimal" && task.route.first == 0) words.back() ^= 1;
  };
  const HeldRelation relation = held();
  const auto integers_of = [&](std::size_t piece) {
    Task task;
    relation.take(task, piece);
    task.depot->shelf->take(task.route, task.arguments);
    return HeldRelation::integers_in(task.arguments, relation.pieces()[piece].seal).size();
  };
  EXPECT_THROW(integers_of(0), Inconsistent);
  EXPECT_EQ(integers_of(1), relation.pieces()[1].range.count);
}

TEST_F(HeldRelationTest, AWrongResidueAtAnOwnerIsNotAccepted) {
  int images = 0;
  executor_.meddle = [&](const Task& task, Words& words) {
    if (task.kind == "relation-prime" && ++images == 4) words[words.size() - 10] ^= 1;
  };
  EXPECT_THROW(held(), Inconsistent);
}

}  // namespace
}  // namespace telescope::planted_relation
