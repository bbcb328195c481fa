#include "core/reconstruction/line_degrees.hpp"

#include <gtest/gtest.h>

#include "core/trace/point.hpp"

namespace telescope {
namespace {

TEST(LineDegrees, FindsTotalDegreesUpToTheCap) {
  const Polynomial x = Polynomial::variable(2, 0);
  const Polynomial y = Polynomial::variable(2, 1);
  Trace trace(1);
  Point point = Point::of_inputs(trace, 2);
  const Scalar common = point.value(x * y + x);
  const std::vector<Scalar> outputs{
      Scalar(), point.value(Fraction(Polynomial(2, 1), Polynomial(2, working_prime(0)))),
      point.value(power(x, 3) * y + y) * common / (point.value(x + y) * common),
      point.value(Fraction(power(x, 60) + y, power(y, 40) + x))};
  const Program program = trace.compile(outputs);

  std::vector<std::optional<FractionDegrees>> expected{FractionDegrees{-1, 0},
                                                       FractionDegrees{0, 0}, FractionDegrees{4, 1},
                                                       FractionDegrees{60, 40}};
  EXPECT_EQ(line_degrees(program, 100, 0), expected);
  expected.back().reset();
  EXPECT_EQ(line_degrees(program, 99, 0), expected);
  EXPECT_EQ(line_degrees(program, 5, 1), expected);
}

}  // namespace
}  // namespace telescope
