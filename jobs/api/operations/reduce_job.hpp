// The operations on the innermost variable alone, for which all others are constants.
#pragma once

#include "core/telescoping/stages/decompose.hpp"
#include "jobs/api/operations/run.hpp"
#include "jobs/output/decomposition_document.hpp"

namespace telescope {

/// The integrand as a derivative plus a remainder.
DecompositionText reduce_job(const Job& job, const SolveOptions& options, RemainderForm form,
                             Run& run);

/// A rational integrand as the operator's image of a rational function, plus a remainder.
DecompositionText reduce_job_modulo(const Job& job, const Source& op, const SolveOptions& options,
                                    Run& run);

/// An integral basis of the integrand's module, as expressions that a job file accepts.
std::vector<std::string> integral_basis_of_job(const Job& job, const SolveOptions& options,
                                               Run& run);

}  // namespace telescope
