// Boundary terms in closed form, from the expansions of the basis at the known stops.
//
// A primitive is expanded in the trace, in powers of a place q: G is the sum of the
// g(m, j, i) q^m x^j b_i. The constant terms of the q^m x^j b_i are found once, over Q.
#pragma once

#include <memory>

#include "core/definite/path/stops.hpp"
#include "core/integrand/algebra/closure.hpp"
#include "core/telescoping/specialization.hpp"

namespace telescope {

/// Rows are over the basis of `module()`, which grows as they are asked for; a short one counts as
/// padded with zeros. Methods throw Refusal past the limits of the algebra.
class ClosedTerms {
 public:
  /// `basis` is that of the problem's module. The first two outlive this.
  ClosedTerms(Values& values, const std::vector<Expression>& basis, const std::vector<Stop>& stops);

  /// The integral of the derivative of an element. The places of the stops are among those of `at`.
  ScalarVector of_primitive(Specialization& at, const Element& primitive);
  /// What the moving stops add to the derivative of an element's integral.
  ScalarVector of_motion(Point& point, int variable, const FractionVector& element);

  /// Its variables are those after x, and its integrand is zero.
  Module module() const;
  /// The stops as text, which tells them from all others.
  std::string description() const;

 private:
  struct Site {
    Stop stop;
    int depth = 1;
    std::unique_ptr<Expander> expander;
    std::vector<Series> basis;
    std::map<std::pair<int, int>, Series> monomials;
    std::map<std::tuple<int, int, int>, FractionVector> table;
  };

  /// Calls `work` with ever longer expansions, until it throws no TooFewTerms.
  template <class Work>
  auto at_depth(Site& site, int least, const Work& work);
  /// The highest m for which `q^m b_i` may have a constant term.
  int highest_power(Site& site, int i, int lowest);
  const FractionVector& entry(Site& site, int m, int j, int i);
  FractionVector row(const Site& site, const Combination& value);

  Values& values_;
  const std::vector<Expression>& basis_;
  std::vector<Site> sites_;
  Closure closure_;
};

/// The number of a place among those of the system.
int place_number(Specialization& at, const Polynomial& place);

}  // namespace telescope
