// Remarks on input that has one reading here, where its writer may have meant another.
#pragma once

#include "core/integrand/problem.hpp"

namespace telescope {

/// For a problem whose module can be built: one note for each name that looks like a function and
/// is read as a factor, and with `for_maple` for each function that means something else in Maple.
std::vector<std::string> reading_notes(const Problem& problem, bool for_maple);

}  // namespace telescope
