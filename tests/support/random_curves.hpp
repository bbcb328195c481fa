// Modules of algebraic functions over Q(x, t): from text, and random ones with singular points.
#pragma once

#include <fmt/core.h>

#include "core/arithmetic/random.hpp"
#include "core/integrand/build.hpp"

namespace telescope {

/// The module of an integrand in x and t. Unless `curve` is empty, y is a root of it.
inline Module algebraic_module(const std::string& integrand, const std::string& curve = "") {
  Problem problem{{{"x", "t"}, 1, 1, 0}, {integrand, "integrand"}};
  if (!curve.empty()) problem.functions.push_back({"y", Source{curve, "root_of"}});
  return build_module(problem);
}

/// In turn: a sum of radicals with repeated factors; a quadratic and a cubic curve that are
/// singular over places of degree 1 or 2, and where y may have a pole; a nested radical. The
/// exponents are below 8 in size.
inline Module random_algebraic_module(std::uint64_t seed) {
  Random random(seed, {2});
  const auto number = [&](int low, int high) { return random.between(low, high); };
  const std::string places[] = {fmt::format("(x + {}*t)", number(0, 2)),
                                fmt::format("({}*x^{} - t - 1)", number(1, 3), number(1, 2))};
  const auto any_power = [&](int most) {
    const std::string& place = places[random.below(2)];
    return fmt::format("{}^{}", place, number(0, most));
  };
  const std::string first = any_power(3);
  const std::string second = any_power(2);
  const std::string leading = any_power(1);
  const std::int64_t index = number(2, 3);
  // A simple factor of the last coefficient that divides all but the first makes a curve
  // irreducible.
  switch (seed % 4) {
    case 0:
      return algebraic_module(fmt::format("1/{} + ({}*(x - 3))^(1/{}) + I/sqrt({}*(x - 3))",
                                          leading, first, index, second));
    case 1:
      return algebraic_module("y",
                              fmt::format("{}*y^2 + (x - 3)*({}*y + {})", leading, second, first));
    case 2:
      return algebraic_module(
          "y", fmt::format("{}*y^3 + x^{}*(x - 3)*y + (x - 3)*x^{}", index == 2 ? "x" : "t",
                           number(0, 3), 2 * index - 3));
    default:
      return algebraic_module(fmt::format("sqrt(x + sqrt({}*(x - 3)))", leading));
  }
}

}  // namespace telescope
