// The bounds of a definite integral, read and put in order.
#pragma once

#include "core/definite/expansion/values.hpp"

namespace telescope {

struct End {
  int infinity = 0;   ///< 1 for `oo`, -1 for `-oo`.
  Combination value;  ///< Of a finite end. It is real and algebraic.
  Polynomial place;   ///< The irreducible polynomial in the variable that has this root.
  SourceSpan location;
};

struct Range {
  bool is_circle = false;
  End lower;
  End upper;
  int direction = 0;  ///< The sign of `upper - lower`, if it is known.
};

/// One for each variable of integration. The region gets the problem's assumptions, and intervals
/// that hold the ranges. Throws InputError.
std::vector<Range> read_ranges(const Problem& problem, Values& values);

/// The vertices of the domain, if it is a polytope in two to four variables.
FractionMatrix vertices_of(Values& values, const std::vector<Range>& ranges);
/// Whether the ranges inside a variable's stay open as that variable nears a finite point.
bool inner_ranges_stay_open(Values& values, const std::vector<Range>& ranges, int variable,
                            const std::optional<Fraction>& point);

/// Parses an end, in which `oo` is a name.
Expression parse_end(Evaluator& evaluator, const Source& source);
/// 1 for `oo`, -1 for `-oo`, and else 0.
int infinity_of(const Expression& end);

/// The monic polynomial of least degree that the algebra knows to have this root, lowest first.
FractionVector minimal_polynomial(Algebra& algebra, const Combination& root);

}  // namespace telescope
