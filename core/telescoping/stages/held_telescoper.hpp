// The end of a single integral with one parameter, for a caller that only prints the result.
//
// A large telescoper never comes together: the owners of its coefficients rebuild, store and print
// them. The final check runs beside the other stages.
#pragma once

#include "core/telescoping/stages/integration.hpp"

namespace telescope {

/// For a round that `ends_in_relation`. Gives a small result, checked but not saved. A large one is
/// saved under `question` and goes to the printer, and then there is none.
std::optional<Result> print_unless_small(Integration& round, const Workplace& workplace,
                                         const std::string& question, const HeldPrinter& print);

}  // namespace telescope
