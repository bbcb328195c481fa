#include "core/reconstruction/collisions.hpp"

#include <gmock/gmock.h>

namespace telescope {
namespace {

TEST(CollisionFactors, AreWherePolesMeetOrGoToInfinity) {
  const Polynomial x = Polynomial::variable(2, 0);
  const Polynomial t = Polynomial::variable(2, 1);
  const Polynomial one(2, 1);
  const std::vector<Polynomial> poles{x * x - t - one, (t + one + one) * x - one, x - one,
                                      t * t + one};
  const Polynomial meeting = (t + one) * power(t + one + one, 2) - one;
  EXPECT_THAT(collision_factors(poles),
              testing::UnorderedElementsAre(t + one, t + one + one, t, meeting));
}

}  // namespace
}  // namespace telescope
