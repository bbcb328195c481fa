// The inhomogeneous equations and the conditions of a result, in any format but JSON.
#pragma once

#include "jobs/output/algebra_writer.hpp"

namespace telescope {

/// What the equations call the integral or the sum.
std::string unknown_name(const Notation& notation);

/// `2*t*I' + I = exp(-t)`, or the same as the other system's solvers take it.
void write_equation(const Inhomogeneous& equation, const Variables& variables,
                    const Notation& notation, DecimalStream& out);

/// Whether the condition compares two expressions in the job's names, and so can be translated.
bool is_comparison(const std::string& condition, const Notation& notation);
/// Writes one that does.
void write_comparison(const std::string& condition, const Notation& notation, DecimalStream& out);

}  // namespace telescope
