// A sum with a linear form in place of one of its variables, as a problem of its own.
#pragma once

#include "core/sums/range.hpp"

namespace telescope {

/// For a summed variable it is the sum over those before that one, which stays as a parameter on
/// which nothing depends.
Problem sum_with_value(const Problem& problem, const SumDomain& domain, const Expression& summand,
                       int variable, const Fraction& form);

}  // namespace telescope
