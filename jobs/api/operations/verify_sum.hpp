// Checking the equations of a sum.
#pragma once

#include "jobs/api/operations/verify_result.hpp"

namespace telescope {

/// The arguments are those of verify_on_domain.
Finding verify_sum(const Problem& problem, const Module& module, const Result& result,
                   const std::string& file, const SolveOptions& options, std::uint64_t seed,
                   Run& run);

}  // namespace telescope
