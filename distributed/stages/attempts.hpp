// Doing work again after an unlucky probe or a failed check.
#pragma once

#include <functional>

#include "distributed/stages/integration.hpp"

namespace telescope {

/// Calls `work` until it throws neither Unlucky nor Inconsistent, each time with other probes.
/// After a contradiction nothing computed before is trusted. Gives up with std::runtime_error.
void attempt_repeatedly(const SolveOptions& options, Executor& executor, Milestones& milestones,
                        const std::function<void(const Workplace&)>& work);

}  // namespace telescope
