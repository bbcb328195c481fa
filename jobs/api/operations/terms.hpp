// The first exact values of a job.
#pragma once

#include <cstdint>

#include "jobs/input/job.hpp"

namespace telescope {

inline constexpr std::uint64_t kMostTerms = 10'000;

/// The values of a sum or the coefficients of a constant term, as a job file would accept them.
std::vector<std::string> terms_of_job(const Job& job, int count);

}  // namespace telescope
