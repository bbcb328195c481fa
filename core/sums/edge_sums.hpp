// The inner sums of a multiple sum at one value of an outer variable, as a sum of their own.
//
// Next to an outer bound the recurrences of an inner sum may be singular, or fail. The inner sum
// there is then a new function, as the harmonic numbers are among the sums of 1/j^k.
#pragma once

#include "core/sums/range.hpp"

namespace telescope {

/// The sum over the variables before `variable`, with the form `line` in place of that one. It
/// stays as a parameter on which nothing depends.
Problem sum_on_line(const Problem& problem, const SumDomain& domain, const Expression& summand,
                    int variable, const Fraction& line);

}  // namespace telescope
