// The right sides R of the equations `T S = R`, for a sum S with bounds and its telescopers T.
#pragma once

#include "core/sums/boundary/boundary_terms.hpp"
#include "core/telescoping/stages/workplace.hpp"

namespace telescope {

struct RightSides {
  Summand boundary;     ///< The module that holds them. Nothing in it is summed yet.
  FractionMatrix rows;  ///< One for each telescoper.
  /// Where one of these vanishes, an equation may fail. They are in the remaining variables.
  std::vector<Polynomial> exceptions;
  int trimmed = 0;  ///< The terms that were taken one by one.

  bool vanish() const;
};

/// Whether a range has so few terms, whatever the parameters, that they are simply added.
bool is_short(const SumRange& range);

/// `module` is that of the summand, and the range is in its variables. For a short range the
/// telescopers are just 1. Throws InputError if the boundary terms cannot be found.
RightSides find_right_sides(const Summand& summand, const FactoredModule& module,
                            const SumRange& range, const std::vector<Operator>& telescopers,
                            TermValues& terms, const Workplace& workplace);

}  // namespace telescope
