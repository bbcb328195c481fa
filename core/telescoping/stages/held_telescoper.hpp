// The end of an integral with one parameter, for a caller that only prints the result.
//
// A large telescoper never comes together: the owners of its coefficients rebuild, store and print
// them. The final check runs beside the other stages.
#pragma once

#include "core/telescoping/stages/integration.hpp"

namespace telescope {

/// Where a large result goes: to the printer, and into the store under `question`.
struct HeldOutlet {
  const Workplace& workplace;
  std::string question;
  const HeldPrinter& print;
};

/// For a single integral whose round `ends_in_relation`. Gives a small result, checked but not
/// saved. A large one goes to the outlet, and then there is none.
std::optional<Result> print_unless_small(Integration& round, const HeldOutlet& outlet);

/// The same for a multiple integral whose last connection has one variable, with a derivation.
/// `confirmations` check its connections, and `rest` has the notes and what the result holds for.
std::optional<Result> print_unless_small(const Module& connection, SideWorks confirmations,
                                         Result rest, const HeldOutlet& outlet);

}  // namespace telescope
