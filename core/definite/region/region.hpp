// Where the variables lie, and the signs that follow from it.
//
// A result is claimed for general values of the parameters, and by continuity for the others. So a
// polynomial in the parameters alone has a sign even if it vanishes for some of them.
#pragma once

#include "core/definite/region/assumptions.hpp"

namespace telescope {

/// What could be proved of a polynomial on the open domain of integration.
struct Sign {
  int value = 0;           ///< 1 or -1 if it never has the other sign; else 0.
  bool is_strict = false;  ///< Whether it has no zero there.
  bool is_firm = false;    ///< Whether none of its leading forms on a face has one either.
};

/// The polynomial with a fraction in place of one variable.
Fraction with_value(const Polynomial& a, int variable, const Fraction& value);

/// The coefficients of `a(x(u))` without its denominator, where x(u) runs once through the interval
/// as u runs from 0 to infinity. The interval has a finite end.
FractionVector coefficients_on_ray(const Polynomial& a, int variable, const Interval& interval);

class Region {
 public:
  /// A constant named Pi has that value.
  explicit Region(Variables variables);

  const Assumptions& assumptions() const { return assumptions_; }
  void set_integer(int variable) { assumptions_.set_integer(variable); }
  /// Adds a linear inequality to the assumptions and to the conditions.
  void assume(const Inequality& inequality);
  /// Adds one that is always true.
  void know(const Inequality& inequality) { assumptions_.add(inequality); }
  /// A variable of integration lies between these ends, in either order. They may hold the later
  /// variables. One that has no interval is not real.
  void confine(int variable, Interval interval) { intervals_[variable] = std::move(interval); }

  /// Null if the variable is not real.
  const Interval* interval(int variable) const;
  const Variables& variables() const { return variables_; }
  /// Says that some term was taken as it is where the integer parameters are integers.
  void rely_on_integers() { relies_on_integers_ = true; }
  bool relies_on_integers() const { return relies_on_integers_; }

  Sign sign(const Polynomial& a) const;
  /// The same, but a condition such as `t^2 > 1` is taken one interval at a time. The value is that
  /// in the last one.
  Sign sign_case_by_case(const Polynomial& a) const;
  /// 0 if it is zero or not known.
  int sign(const Fraction& a) const;

  /// Makes `a > 0` a condition, unless it is implied. False if it is shown never to hold.
  bool require_positive(const Fraction& a);
  /// Makes `p != 0` a condition for each factor p in the parameters that may vanish.
  void require_nonzero(const Polynomial& a);
  /// A condition in words.
  void require(const std::string& condition);
  /// The assumptions, and what was required and follows from no other condition.
  std::vector<std::string> conditions() const;

 private:
  struct Condition {
    std::string text;
    std::optional<Inequality> inequality;  ///< If it is a linear one.
    std::optional<Polynomial> nonzero;     ///< If it says that this linear one does not vanish.
    bool is_given = false;
  };

  void add_condition(Condition condition);
  /// For a polynomial in the parameters whose sign is not known.
  bool require_nonlinear(const Polynomial& a);
  /// For a polynomial of degree 1 in that variable of integration.
  bool require_positive_at_ends(const Polynomial& a, int variable);
  int first_integral_in(const Polynomial& a) const;
  Sign sign_of_irreducible(const Polynomial& a) const;
  Sign sign_between(const Polynomial& a, int variable, const Interval& interval, int depth) const;
  Sign common_sign(const FractionVector& values) const;

  Variables variables_;
  Assumptions assumptions_;
  std::map<int, Interval> intervals_;
  std::vector<Condition> conditions_;
  /// If there are any, all inequalities of one of these lists hold.
  std::vector<std::vector<Inequality>> cases_;
  bool relies_on_integers_ = false;
  /// What is left to the outermost question, so that each ends soon.
  mutable int steps_left_ = 0;
  mutable int nesting_ = 0;
};

}  // namespace telescope
