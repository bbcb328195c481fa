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
  /// Its notes, and what it holds for.
  Result rest{};
  /// A result of lower order counts as small.
  int least_order = 0;

  /// Not if the result must come together: without a printer, or for certificates.
  bool is_open() const { return print && !workplace.options.certificate; }
};

/// For a single integral or sum whose round `ends_in_relation`. Gives a small result, checked but
/// not saved. A large one goes to the outlet, and then there is none.
std::optional<Result> print_unless_small(Integration& round, const HeldOutlet& outlet);

/// The same for a multiple integral whose last connection has one variable, with a derivation.
/// `confirmations` check its connections.
std::optional<Result> print_unless_small(const Module& connection, SideWorks confirmations,
                                         const HeldOutlet& outlet);

}  // namespace telescope
