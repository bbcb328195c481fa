// The direct summands that a system's matrix shows, each as a system of its own.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope::hermite {

struct Summand {
  /// The numbers of its basis elements in the whole system.
  std::vector<int> members;
  /// Those elements are its own basis times the places to these powers: the rational factor of
  /// Bostan et al., section 3.5.3.
  std::vector<int> shell;
  /// It has the places of the whole system, with order 0 where it has no pole.
  System system;

  Element part_of(const Element& whole) const;
  /// An element of the summand, in a whole system of this rank.
  Element included(Element part, int rank) const;
};

std::vector<Summand> direct_summands(const System& system);

}  // namespace telescope::hermite
