#include "core/algebra/cokernel.hpp"

#include "tests/core/algebra/planted.hpp"

namespace telescope::planted {
namespace {

TEST(Echelons, RecoverAPlantedCombination) {
  Trace trace(7);
  Echelon span;
  ScalarVector sum(6);
  ScalarVector weights;
  for (int degree = 2; degree < 6; ++degree) {
    const ScalarVector row = dense(trace, degree).coefficients();
    EXPECT_EQ(span.insert(row), std::nullopt);
    add_multiple(sum, weights.emplace_back(trace.input()), row);
  }
  EXPECT_EQ(span.combination(sum), weights);
  sum[0] += trace.one();
  EXPECT_EQ(span.combination(sum), std::nullopt);
}

/// The map `p -> p(x + 1) - p(x)` on a basis of the polynomials of degree at most 4. Its kernel is
/// the constants, and its image has the polynomials of degree at most 3.
class CokernelOfADifference : public testing::Test {
 protected:
  CokernelOfADifference() {
    for (int k = 0; k <= 4; ++k) {
      const Univariate p = dense(trace_, 4);
      cokernel_.add(p, difference(p).coefficients());
    }
  }

  Univariate difference(const Univariate& p) {
    return compose(p, with_roots(trace_, {-trace_.one()})) - p;
  }
  static Univariate sum_of(const Cokernel<Univariate>::Combination& terms) {
    Univariate sum;
    for (const auto& [weight, preimage] : terms) sum.add_product(weight, preimage);
    return sum;
  }

  Trace trace_{1};
  Cokernel<Univariate> cokernel_;
};

TEST_F(CokernelOfADifference, TheNormalFormKeepsWhatNoImageHas) {
  const Univariate p = dense(trace_, 4);
  EXPECT_EQ(Univariate(cokernel_.normal_form(p.coefficients())), Univariate(p[4], 4));
  EXPECT_THROW(cokernel_.preimage(p.coefficients()), std::bad_optional_access);
}

TEST_F(CokernelOfADifference, AnImageHasAPreimage) {
  for (int degree = -1; degree <= 3; ++degree) {
    const Univariate image = dense(trace_, degree);
    EXPECT_EQ(difference(sum_of(cokernel_.preimage(image.coefficients()))), image);
  }
}

TEST_F(CokernelOfADifference, TheKernelIsTheConstants) {
  const auto kernel = cokernel_.kernel(trace_);
  ASSERT_EQ(kernel.size(), 1U);
  EXPECT_EQ(sum_of(kernel[0]).degree(), 0);
}

}  // namespace
}  // namespace telescope::planted
