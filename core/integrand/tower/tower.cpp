#include "core/integrand/tower/tower.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/algebra/echelon.hpp"
#include "core/trace/point.hpp"

namespace telescope {

bool Tower::varies(const Fraction& a) const {
  for (int variable = 0; variable <= height(); ++variable)
    if (a.depends_on(variable)) return true;
  return false;
}

bool Tower::is_maximal(int i) const {
  return std::ranges::none_of(
      monomials_, [&](const TowerMonomial& other) { return other.argument.depends_on(i); });
}

void Tower::rename(const std::vector<int>& target) {
  for (TowerMonomial& monomial : monomials_)
    monomial.argument = monomial.argument.renamed(variables_.count(), target);
}

void Tower::extend(const std::vector<TowerMonomial>& more) {
  const std::vector<std::string> names = variables_.names;
  for (const TowerMonomial& monomial : more) {
    variables_ = variables_.with_innermost(
        fmt::format("{}({})", monomial.function, monomial.argument.to_string(names)));
    monomials_.insert(monomials_.begin(), monomial);
  }
  variables_.integrals = 1;
  std::vector<int> target(names.size());
  std::iota(target.begin(), target.end(), static_cast<int>(more.size()));
  rename(target);
}

void Tower::put_first(int i) {
  std::vector<int> target(variables_.count());
  std::iota(target.begin(), target.end(), 0);
  std::swap(target[0], target[i]);
  std::swap(variables_.names[0], variables_.names[i]);
  std::swap(monomials_[0], monomials_[i]);
  rename(target);
}

Fraction Tower::argument_derivative(int i, int variable) const {
  const Fraction& argument = monomials_[i].argument;
  Fraction sum = argument.derivative(variable);
  for (int j = 0; j < height(); ++j)
    if (argument.depends_on(j)) sum = sum + argument.derivative(j) * derivative(j, variable);
  return sum;
}

Fraction Tower::derivative(int i, int variable) const {
  const auto& [function, u] = monomials_[i];
  const Fraction inner = argument_derivative(i, variable);
  const Fraction t = Polynomial::variable(variables_.count(), i);
  const Fraction one(variables_.count(), 1);
  if (function == "exp") return inner * t;
  if (function == "tan") return inner * (one + t * t);
  return inner / (function == "log" ? u : function == "arctan" ? one + u * u : one - u * u);
}

bool Tower::is_transcendental() const {
  // Each monomial brings one pair of an exponential and its logarithm. By Risch's structure theorem
  // the tower is transcendental unless the derivatives of these logarithms are dependent over Q.
  // Those of tan and arctan are imaginary, so they have no relation with the others. A relation
  // over Q holds at every prime and point, so none goes unnoticed.
  Trace trace(0);
  std::vector<Point> points;
  points.reserve(height());
  for (int k = 0; k < height(); ++k) points.push_back(Point::detached(trace, variables_.count()));
  Echelon real;
  Echelon imaginary;
  for (int i = 0; i < height(); ++i) {
    const std::string& function = monomials_[i].function;
    const Fraction logarithm = function == "exp" || function == "tan"
                                   ? argument_derivative(i, height())
                                   : derivative(i, height());
    ScalarVector values;
    values.reserve(points.size());
    for (Point& point : points) values.push_back(point.value(logarithm));
    if ((function == "tan" || function == "arctan" ? imaginary : real).insert(std::move(values)))
      return false;
  }
  return true;
}

}  // namespace telescope
