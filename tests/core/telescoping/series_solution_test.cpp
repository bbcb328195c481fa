// Operators on a random series solution, against equations of the handbooks.
#include "core/telescoping/series_solution.hpp"

#include <gtest/gtest.h>

#include "core/integrand/build.hpp"

namespace telescope {
namespace {

bool holds_for_function(const std::string& function, const Operator& applied) {
  Random random(3);
  const Modulus modulus(random_prime(random));
  return annihilates_series_solution(
      build_module({.variables = Variables({"t"}, 0, 1, 0), .integrand = {function}}), applied,
      modulus, random.below(modulus.prime()), random);
}

TEST(SeriesSolution, ConfirmsBesselsEquationAndNoNeighbourOfIt) {
  const Polynomial t = Polynomial::variable(1, 0);
  const Operator bessel{{{2}, t * t}, {{1}, t}, {{0}, t * t - Polynomial(1, 9)}};
  EXPECT_TRUE(holds_for_function("BesselJ(3, t)", bessel));
  EXPECT_FALSE(holds_for_function("BesselJ(2, t)", bessel));
  for (std::size_t k = 0; k < bessel.size(); ++k) {
    Operator changed = bessel;
    changed[k].coefficient = changed[k].coefficient + Polynomial(1, 1);
    EXPECT_FALSE(holds_for_function("BesselJ(3, t)", changed)) << k;
  }
}

TEST(SeriesSolution, NeedsEveryTermOfASumToBeAnnihilated) {
  const Polynomial one(1, 1);
  const Operator fourth{{{4}, one}, {{0}, -one}};
  EXPECT_TRUE(holds_for_function("exp(t) + sin(t)", fourth));
  EXPECT_FALSE(holds_for_function("exp(t) + sin(t) + exp(2*t)", fourth));
  EXPECT_FALSE(holds_for_function("exp(t)", {{{0}, one}}));
}

}  // namespace
}  // namespace telescope
