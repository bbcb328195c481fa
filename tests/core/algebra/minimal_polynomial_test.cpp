#include "core/algebra/jordan_chevalley.hpp"
#include "core/algebra/krylov.hpp"
#include "tests/core/algebra/planted.hpp"

namespace telescope::planted {
namespace {

TEST(Krylov, FindsTheEigenvaluesThatARowMeets) {
  Trace trace(1);
  const ScalarVector diagonal{trace.input(), trace.integer(2), trace.integer(2), trace.input()};
  const auto minimal = [&](ScalarVector start) {
    const auto scale = [&](ScalarVector row) {
      for (std::size_t k = 0; k < row.size(); ++k) row[k] *= diagonal[k];
      return row;
    };
    return Univariate(minimal_polynomial_of_row(BaseField(), trace.one(), std::move(start), scale));
  };
  EXPECT_EQ(minimal({trace.random(), trace.random(), trace.random(), {}}),
            with_roots(trace, {diagonal[0], diagonal[1]}));
  EXPECT_EQ(minimal(ScalarVector(4)), Univariate(trace.one()));
}

/// Over K[a] with a^2 = t: a Jordan block of size 2 for a, and blocks of sizes 2 and 1 for 3.
class JordanBlocks : public testing::Test {
 protected:
  JordanBlocks() {
    UnivariateMatrix blocks = zero_matrix(5);
    for (int i = 0; i < 5; ++i)
      blocks[i][i] = i < 2 ? Univariate(trace_.one(), 1) : Univariate(trace_.integer(3));
    semisimple_ = conjugated(field_, blocks, 7);
    blocks[0][1] = blocks[2][3] = Univariate(trace_.one());
    matrix_ = conjugated(field_, blocks, 7);
  }

  UnivariateMatrix commutator(const UnivariateMatrix& a, const UnivariateMatrix& b) const {
    UnivariateMatrix result = zero_matrix(a.size());
    add_product(field_, result, a, b);
    add_product(field_, result, b, a, true);
    return result;
  }

  Trace trace_{2};
  ResidueField field_ = root_field(trace_, 2);
  Univariate squarefree_ = field_.modulus() * with_roots(trace_, {trace_.integer(3)});
  UnivariateMatrix matrix_;
  UnivariateMatrix semisimple_;
};

TEST_F(JordanBlocks, GiveTheMinimalPolynomialOverK) {
  EXPECT_EQ(minimal_polynomial(field_, matrix_), squarefree_ * squarefree_);
  EXPECT_EQ(minimal_polynomial(field_, semisimple_), squarefree_);
  EXPECT_TRUE(is_zero_matrix(evaluate(field_, squarefree_ * squarefree_, matrix_)));
  EXPECT_FALSE(is_zero_matrix(evaluate(field_, squarefree_, matrix_)));
}

TEST_F(JordanBlocks, GiveBackTheirSemisimplePart) {
  EXPECT_EQ(JordanChevalley(field_, matrix_, squarefree_ * squarefree_).semisimple(), semisimple_);
}

TEST_F(JordanBlocks, AnyMatrixCommutesWithTheSemisimplePartUpToACommutator) {
  UnivariateMatrix given = zero_matrix(5);
  for (UnivariateVector& row : given)
    for (Univariate& entry : row) entry = dense(trace_, 1);
  UnivariateMatrix rest = given;
  const UnivariateMatrix taken =
      JordanChevalley(field_, matrix_, squarefree_ * squarefree_).make_commute(rest);
  EXPECT_TRUE(is_zero_matrix(commutator(semisimple_, rest)));
  add_scaled(rest, trace_.one(), commutator(matrix_, taken));
  EXPECT_EQ(rest, given);
}

}  // namespace
}  // namespace telescope::planted
