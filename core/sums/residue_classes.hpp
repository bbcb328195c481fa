// A sum with a bound such as n/2, as one sum for each residue of n.
//
// For n = d m + r the bounds are linear in m, and the sum has a module of its own. Read as
// functions of n that are zero in all classes but one, these modules add up to that of the sum.
#pragma once

#include "core/sums/bounded_sum.hpp"

namespace telescope {

struct ResidueClasses {
  int variable;  ///< A shift parameter, among the job's variables.
  int modulus;
  /// One for each residue. The variable keeps its name, and stands for m.
  std::vector<Problem> problems;

  /// None if no shift parameter is rounded in a bound, if the classes are too many, or in a q-sum.
  static std::optional<ResidueClasses> of(const Problem& problem);

  /// From the connection of one residue's sum to that of the function of n.
  Module in_all_classes(const Module& connection, int residue) const;
  /// Widens what is known of the whole sum by what holds for one residue.
  void include(Regularity& whole, const Regularity& part) const;
};

}  // namespace telescope
