// The bounds of a sum, as linear forms in the outer variables and the parameters.
#pragma once

#include "core/arithmetic/substitution.hpp"
#include "core/definite/region/assumptions.hpp"

namespace telescope {

/// Both ends are included. None is infinite.
struct SumRange {
  std::optional<Polynomial> lower;
  std::optional<Polynomial> upper;
  /// A bound such as n/2, which is rounded inwards. The form above then lies past it, and the terms
  /// between the two must be zero. Direct addition, which ends here, shows whether they are.
  std::optional<Fraction> fractional_lower;
  std::optional<Fraction> fractional_upper;

  /// Those of the two that there are.
  FractionVector fractional_bounds() const;
  /// The first and the last value of the variable, at values of the others. That end is finite.
  Fraction first(const FractionVector& values) const;
  Fraction last(const FractionVector& values) const;
  bool is_finite() const { return lower && upper; }
  /// The number of terms of a finite range.
  Polynomial length() const { return *upper - *lower + Polynomial(upper->variables(), 1); }
};

/// What a job says of the variables of a sum.
struct SumDomain {
  std::vector<SumRange> ranges;  ///< Innermost first. Empty if the job has no bounds.
  /// For each variable, whether it is summed, stands in a bound, or is listed under `integers`.
  std::vector<bool> is_integer;
  std::vector<Inequality> assumptions;

  bool is_finite() const;
  bool is_rounded() const;
  /// Whether the result rests on direct addition.
  bool needs_check() const;
};

/// For reading bounds and inequalities, which are about n even where that stands for q^n.
Problem only_plain_variables(const Problem& problem);

/// Throws InputError for bounds that are not linear.
SumDomain read_domain(const Problem& problem);

/// The coefficient of a variable in a linear form, and its constant term.
Integer coefficient_in_form(const Polynomial& form, int variable);
Integer constant_of_form(const Polynomial& form);

}  // namespace telescope
