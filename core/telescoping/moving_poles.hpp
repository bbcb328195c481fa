// Poles that move with a shift parameter, and what they leave of the telescopers.
//
// The shifts of a module of finite rank make all its moving singularities apparent. So all depends
// on the integrand's residues there. If they vanish, the telescopers form a D-finite ideal. If one
// does not, its shifts lie at ever new places, and no operator in a direction that moves the pole
// can cancel the last of them.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

struct Obstruction {
  /// The first such pole and a parameter that moves it: `the pole at x + n = 0 moves with n`.
  std::string description;
  /// Whether there is any telescoper.
  bool leaves_telescopers = false;
  /// For each operator, whether it has a telescoper of its own.
  std::vector<bool> is_unhindered;

  /// When to end a search that cannot be complete: once each unhindered operator has its
  /// telescoper, there is at least one, and a further degree has brought none.
  bool is_enough(const Staircase& found) const;
};

/// None if the ideal of telescopers is D-finite.
std::optional<Obstruction> find_obstruction(ModuleAtProbes& probed);

}  // namespace telescope
