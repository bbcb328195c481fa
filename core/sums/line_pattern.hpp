// The lines of integer points on which a summand has its zeros and poles.
//
// Between them the terms follow one law. Where two of them cross, a region ends and another begins,
// and there the values at integers may differ from the limits that the module knows.
#pragma once

#include <set>

#include "core/sums/range.hpp"
#include "core/telescoping/factored.hpp"

namespace telescope {

struct LinePattern {
  /// The lines meet the integers with this period in the parameters. A long one is cut to a length
  /// that can be tried.
  int period = 1;
  /// Once all parameters are this large, something happens only where a slanting form vanishes.
  std::int64_t last_crossing = 0;
  /// Forms such as `m - n + 7` in the variables that the last summation leaves.
  std::set<Polynomial> slanting;

  /// Takes in the lines of one more summation. The range is in the variables of the module.
  void include(const FactoredModule& module, const SumRange& range);
  /// Takes in those among the zeros of a polynomial in the variables that are left.
  void include_zeros(const Variables& variables, const Polynomial& polynomial);

 private:
  void include_event(const Polynomial& form);
};

}  // namespace telescope
