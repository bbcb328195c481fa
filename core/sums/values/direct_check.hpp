// Recurrences of a finite sum against its values, added up directly.
#pragma once

#include <set>
#include <variant>

#include "core/module/operator.hpp"
#include "core/sums/values/direct_sums.hpp"

namespace telescope {

/// `left S = right`, where a null right side is zero. The operator is in the parameters.
struct SumEquation {
  const Operator* left;
  std::optional<Expression> right;
};

/// What the values have shown.
struct CheckedRange {
  /// For each variable of the job that was given integer values, the least from which all hold.
  std::map<int, std::int64_t> least;
  std::int64_t largest = 0;   ///< The largest value of a parameter at which they were tried.
  bool is_from_start = true;  ///< Whether all values from 0 on were tried.
  bool has_gaps = false;      ///< Whether there were points at which a term has no value.
  /// If they fail however large the parameters are: where and why.
  std::string failure;
  bool is_contradicted = false;  ///< That failure is one of an equation, and not of a term's value.
  bool is_out_of_reach = false;  ///< That failure is that the assumptions admit no point.
};

class DirectCheck {
 public:
  /// Gives the sum at values of the parameters, or throws NoValue.
  using Addition = std::function<Combination(const FractionVector&)>;

  /// All outlive this.
  DirectCheck(const Problem& problem, const SumDomain& domain, TermValues& terms, Addition add_up);

  /// Adds points with large coordinates on and beside the zeros of these linear forms.
  void try_also_near(std::span<const Polynomial> forms);
  /// Tries the points that satisfy the assumptions and at which no form of `limits` is negative.
  /// By the derivation, no exception is left once all parameters reach `size`, and what happens
  /// then depends only on their residues modulo `period`. Throws NoClosedForm and TooManyTerms.
  CheckedRange check(std::span<const SumEquation> equations, std::span<const Polynomial> limits,
                     std::int64_t size, int period);

 private:
  using GridPoint = std::vector<std::int64_t>;
  struct Failure {
    std::string cause;
    bool is_contradiction;
  };
  struct Outcome {
    bool is_sampled = false;
    bool has_small_points = true;  ///< Whether the points go down to 0 along every axis.
    bool has_gaps = false;
    std::map<GridPoint, Failure> failures;
    std::set<GridPoint> passes;
  };

  /// The least size past which no failure is to be expected, and the failure that decides it.
  static std::pair<std::int64_t, const Failure*> past_failures(const Outcome& outcome,
                                                               std::int64_t size,
                                                               std::int64_t largest);
  /// Whether it only says that one integer is at least some number past `size`.
  bool is_distant_lower_bound(const Inequality& assumption, std::int64_t size) const;
  const Combination& sum_at(const FractionVector& values);
  /// It tells the outcome what they cover.
  std::vector<GridPoint> points(std::int64_t size, std::int64_t largest, Outcome& outcome) const;
  /// One at which a form in the axes with slopes of both signs vanishes, if that is soon found. Its
  /// coordinates are past `size`.
  std::optional<GridPoint> point_on(const Polynomial& form, std::int64_t size) const;
  /// With `generic`, the parameters that need not be integers are none.
  FractionVector values_at(const GridPoint& point, bool generic) const;
  bool admits(const FractionVector& values, std::span<const Polynomial> limits) const;
  Combination value_of(const Expression& expression, const FractionVector& values);
  bool holds(const SumEquation& equation, const FractionVector& values);
  Outcome try_points(std::span<const SumEquation> equations, std::span<const Polynomial> limits,
                     std::int64_t size, std::int64_t largest);

  const SumDomain& domain_;
  std::vector<Inequality> assumptions_;  ///< Those that the points must satisfy.
  TermValues& terms_;
  const Variables& variables_;
  Addition add_up_;
  std::map<FractionVector, std::variant<Combination, NoValue>> sums_;
  std::vector<int> axes_;  ///< The shift parameters, and the constants that are integers.
  /// Numbers for the other constants, which keep the values small. The rest stand for themselves.
  FractionVector fixed_values_;
  std::set<Polynomial> slanting_;
  bool has_generic_axis_ = false;
};

}  // namespace telescope
