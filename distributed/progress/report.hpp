// The JSON of `--report`.
#pragma once

#include "distributed/progress/tracker.hpp"

namespace telescope {

/// `method` is empty if the run ended before it was known.
std::string report_json(const Totals& totals, const std::string& method);

}  // namespace telescope
