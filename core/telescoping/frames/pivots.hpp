// The choice of pivots for the echelon basis of a subspace that varies with the variables.
//
// The echelon basis has poles where the pivots' minor vanishes, that minor being taken in a
// saturated basis over the polynomials. The connection inherits them. Those that the whole space
// does not have are *apparent*, and make every later round dearer. Exchanging a pivot for another
// column multiplies the minor by the entry where the two meet, so the degrees of the entries along
// one line show which exchanges pay. Without apparent poles, the echelon basis is itself saturated
// away from the true ones.
#pragma once

#include <optional>
#include <vector>

#include "core/trace/program.hpp"

namespace telescope {

struct PivotChoice {
  std::vector<std::size_t> columns;  ///< Increasing.
  /// The total degrees of the apparent poles and of the true ones, without multiplicities.
  int apparent_degree = 0;
  int true_degree = 0;
};

/// The program's outputs are an echelon basis, row after row, and last a function that has the true
/// poles. Row i has its pivot in column `pivots[i]`. Gives nothing if the degrees are too high to
/// be of use.
std::optional<PivotChoice> choose_pivots(const Program& program, std::vector<std::size_t> pivots,
                                         std::uint64_t seed);

}  // namespace telescope
