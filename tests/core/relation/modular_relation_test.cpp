// The steps of the relation at one prime.
#include "core/relation/modular_relation.hpp"
#include "core/arithmetic/modular_polynomial.hpp"

#include <gtest/gtest.h>

#include "core/errors.hpp"
#include "core/relation/exponents.hpp"
#include "tests/support/planted_relation.hpp"

namespace telescope::planted_relation {
namespace {

ModularRelation relation_modulo(const Module& module, std::size_t prime_index,
                                const RelationShape& hint, RelationPoints points = {1234567, 89}) {
  const ClearedConnection connection =
      read_cleared_connection(cleared_connection_words(clear_connection(module)));
  RelationWorkspace workspace;
  RelationAtPrime work(connection, Modulus(working_prime(prime_index)), points, workspace);
  EXPECT_TRUE(work.find_order(module.rank(), hint));
  return work.relation(hint);
}

TEST(ModularRelation, IsTheMonicImageOfThePlantedOperator) {
  const VectorField field((Modulus(working_prime(0))));
  const std::vector<Polynomial> coefficients{t() + constant(5), Polynomial(1), t() * t() * 2};
  const Balanced half = field.inverse(2);
  const BalancedVector expected{field.product(5, half), half, 0, 0, 1};
  Random random(1);
  for (const bool is_shift : {false, true}) {
    const ModularRelation relation =
        relation_modulo(disguised(random, coefficients, is_shift, 1), 0, {});
    EXPECT_EQ(relation.shape.lengths, (std::vector<std::size_t>{2, 0, 3}));
    EXPECT_EQ(field.residues(relation.coefficients), field.residues(expected));
  }
}

TEST(ModularRelation, NoHintChangesTheResult) {
  Random random(2);
  const Module module = dense_connection(random, 4, 30, false);
  const RelationShape learned = relation_modulo(module, 0, {}).shape;
  ASSERT_EQ(learned.exponents.size(), 1U);
  std::vector<RelationShape> hints(7, learned);
  hints[1].exponents.clear();
  ++hints[2].exponents[0];
  --hints[3].exponents[0];
  hints[4].lengths.assign(5, 3);
  hints[5].lengths.pop_back();
  hints[6].lengths[0] += 500;
  const VectorField field((Modulus(working_prime(1))));
  const ModularRelation expected = relation_modulo(module, 1, {});
  for (const RelationShape& hint : hints) {
    const ModularRelation found = relation_modulo(module, 1, hint, {777, 4242});
    EXPECT_EQ(found.shape.lengths, expected.shape.lengths);
    EXPECT_EQ(field.residues(found.coefficients), field.residues(expected.coefficients));
  }
}

TEST(ModularRelation, LearnsTheExponentsOfAPoleAtZero) {
  Residue non_square = 1000;
  while (Modulus(working_prime(0)).power(non_square, working_prime(0) / 2) == 1) ++non_square;
  Random random(5);
  for (const bool is_shift : {false, true}) {
    Module module = dense_connection(random, 10, is_shift ? 0 : 6, is_shift);
    for (Fraction& entry : module.action[0][3]) entry = entry / t();
    const ModularRelation learned = relation_modulo(module, 0, {}, {99, non_square});
    EXPECT_FALSE(learned.shape.exponents.empty());
    // Only the short way passes the exponents on.
    EXPECT_EQ(relation_modulo(module, 1, learned.shape).shape.exponents, learned.shape.exponents);
  }
}

TEST(ModularRelation, LearnsTheExponentsAtZerosOfAShiftsDeterminant) {
  Random random(7);
  Module module = dense_connection(random, 12, 0, true);
  for (const int row : {3, 4, 5})
    for (Fraction& entry : module.action[0][row]) entry = entry * (t() * 3 + constant(1));
  const RelationShape learned = relation_modulo(module, 0, {}).shape;
  EXPECT_FALSE(learned.exponents.empty());
  const ModularRelation quick = relation_modulo(module, 1, learned);
  EXPECT_EQ(quick.shape.exponents, learned.exponents);
  const VectorField field((Modulus(working_prime(1))));
  EXPECT_EQ(field.residues(quick.coefficients),
            field.residues(relation_modulo(module, 1, {}).coefficients));
}

TEST(ModularRelation, SaturatedAndPlainDerivativesAgree) {
  const VectorField field((Modulus(working_prime(0))));
  Random random(6);
  for (const int rank : {1, 2, 3, 5}) {
    Module module = rank_one_connection(random, rank, dense_polynomial(random, 20 + 60 / rank, 3));
    module.integrand[0] = Fraction(dense_polynomial(random, 4, 3), power(t() + constant(rank), 3));
    const ModularRelation saturated = relation_modulo(module, 0, {});
    const ModularRelation plain = relation_modulo(module, 0, {.lengths = {1}});
    EXPECT_TRUE(saturated.shape.is_saturated);
    EXPECT_FALSE(plain.shape.is_saturated);
    EXPECT_EQ(saturated.shape.lengths, plain.shape.lengths);
    EXPECT_EQ(field.residues(saturated.coefficients), field.residues(plain.coefficients));
  }
  EXPECT_FALSE(relation_modulo(dense_connection(random, 3, 30, false), 0, {}).shape.is_saturated);
}

TEST(ModularRelation, SaturatesAtManySmallPolesOfRankOne) {
  constexpr int kRank = 10;
  Random random(7);
  Polynomial pole(1, 1);
  for (int root = 1; root <= 16; ++root) pole = pole * (t() + constant(root));
  Module module = rank_one_connection(random, kRank, pole);
  // At -1 the residue gets rank 2, so that pole must stay out.
  module.action[0][1][2] = module.action[0][1][2] + Fraction(constant(1), t() + constant(1));
  const ClearedConnection cleared = clear_connection(module);
  const VectorField field((Modulus(working_prime(0))));
  EXPECT_EQ(field.residues(cleared.simple_pole.residues(field, DigitTable::base_powers(field, 4))),
            residues_of(exact_quotient(pole, t() + constant(1)), field.modulus()));
  const ModularRelation saturated = relation_modulo(module, 0, {});
  const ModularRelation plain = relation_modulo(module, 0, {.lengths = {1}});
  EXPECT_TRUE(saturated.shape.is_saturated);
  EXPECT_FALSE(plain.shape.is_saturated);
  EXPECT_EQ(field.residues(saturated.coefficients), field.residues(plain.coefficients));
}

TEST(ModularRelation, ReportsAPointAtAPole) {
  const Module module = companion({constant(1), t() - constant(6)}, false);
  EXPECT_THROW(relation_modulo(module, 0, {}, {6, 5}), Unlucky);
  EXPECT_THROW(relation_modulo(module, 0, {}, {2, 3}), Unlucky);
  EXPECT_NO_THROW(relation_modulo(module, 0, {}, {2, 5}));
}

TEST(LeadingCoefficient, FindsPlantedExponentsAndNoOthers) {
  const VectorField field((Modulus(working_prime(2))));
  const Transform transform(field);
  Random random(3);
  std::vector<BalancedVector> factors(4);
  for (BalancedVector& values : factors)
    while (values.size() < 64) values.push_back(random.between(1, std::int64_t{1} << 48));
  const std::vector<std::int64_t> exponents{-4097, 0, 1, 600};
  BalancedVector quotient(64, 12345);
  multiply_by_powers(field, quotient, factors, exponents);
  EXPECT_EQ(exponents_of_factors(transform, quotient, factors), exponents);
  factors.pop_back();
  EXPECT_EQ(exponents_of_factors(transform, quotient, factors), std::nullopt);
}

}  // namespace
}  // namespace telescope::planted_relation
