// Jobs that have a function in place of an integral or a sum.
#pragma once

#include "jobs/api/operations/verify_result.hpp"

namespace telescope {

void require_function_job(const Job& job);

Finding verify_annihilator(const Job& job, const Result& result, std::uint64_t seed);

/// For what needs a variable of integration or summation. `what` starts the message.
void refuse_function_job(const Job& job, const std::string& what);

}  // namespace telescope
