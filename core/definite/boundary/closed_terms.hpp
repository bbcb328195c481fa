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
  /// `basis` is that of the module of the round that integrates `variable`. The values outlive
  /// this.
  ClosedTerms(Values& values, int variable, std::vector<Expression> basis,
              const std::vector<Stop>& stops);

  /// The integral of the derivative of an element, or the share of one place in it. The places of
  /// the stops are among those of `at`.
  ScalarVector of_primitive(Specialization& at, const Element& primitive,
                            std::optional<int> only_place = std::nullopt);
  bool has_stop_at(Specialization& at, int place) const;
  /// What the moving stops add to the derivative of an element's integral, in round 0.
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
  int place_of(Specialization& at, const Stop& stop) const;
  FractionVector row(const Site& site, const Combination& value);

  Values& values_;
  int variable_;
  std::vector<Expression> basis_;
  std::vector<Site> sites_;
  Closure closure_;
};

/// What is free of the first `count` variables, among the others; and the way back.
Polynomial without_first_variables(const Polynomial& a, int count);
FractionVector without_first_variables(const FractionVector& row, int count);
Polynomial among_more_variables(const Polynomial& a, int variables);

/// The number of a place among those of the system.
int place_number(Specialization& at, const Polynomial& place);

}  // namespace telescope
