// The choice of a round's frame. The cut-offs are measured in docs/internals/rounds.md.
#pragma once

#include "core/telescoping/plan.hpp"

namespace telescope {

/// The plan with the frame that the request names, or else with the one that promises the least
/// work. Its method is the request's, or else the first.
RecordedPlan choose_frame(const FactoredModule& module, const PlanRequest& request);

}  // namespace telescope
