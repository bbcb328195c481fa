// Telescopers, and what else a run can find.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/module/operator.hpp"
#include "core/module/variables.hpp"

namespace telescope {

/// Why a list of telescopers ends where it does.
enum class Extent {
  kWholeIdeal,  ///< It is the reduced Groebner basis of all telescopers.
  kCutShort,    ///< The user asked for the first only, or bounded the order.
  kNotDFinite,  ///< Some parameters have no telescoper.
};

/// The integrals that the telescopers are known to annihilate. Stores keep the numbers.
enum class HoldsFor {
  kAllCycles,  ///< Those over every closed cycle.
  /// Iterated residues, which are constant terms and diagonals. One variable at a time, the
  /// certificates get poles that the integrand lacks, and another cycle may run through them.
  kResidues,
  kBounds,         ///< The integral or sum between the job's bounds.
  kNaturalBounds,  ///< A sum without bounds, if its boundary terms vanish.
  kFunction,       ///< The function of a job that has no integral.
};

/// `left` applied to the integral or sum gives `right_side`, which a job file would accept.
struct Inhomogeneous {
  Operator left;
  std::string right_side;
};

struct Result {
  Variables variables;                ///< The parameters and the constants; perhaps also `Pi`.
  std::vector<Operator> telescopers;  ///< By increasing leading monomial.
  /// The number of monomials under the staircase; none if there are infinitely many.
  std::optional<int> rank;
  Extent extent = Extent::kWholeIdeal;
  /// Sentences for the reader, such as which pole keeps the ideal from being D-finite.
  std::vector<std::string> notes;
  /// If asked for: for each telescoper T the G with `T f = dG/dx`, as a job file would accept it.
  /// With several variables of integration T has one for each, innermost first.
  std::vector<std::string> certificates;
  HoldsFor holds_for = HoldsFor::kAllCycles;
  std::vector<std::string> conditions;  ///< Under which it holds, such as `n > -1`.
  std::vector<Inhomogeneous> inhomogeneous;
};

/// HoldsFor::kResidues in plain words.
std::string residues_only_note();
/// Sets that value, and adds those words to the notes.
void restrict_to_residues(Result& result);

}  // namespace telescope
