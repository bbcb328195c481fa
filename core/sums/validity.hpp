// From which values of the parameters the equations of a sum hold, and on what that rests.
#pragma once

#include "core/errors.hpp"
#include "core/sums/bounded_sum.hpp"

namespace telescope {

/// The check that a result needs has too many terms. Another derivation would not need fewer.
struct TooLargeToConfirm : InputError {
  using InputError::InputError;
};

/// The recurrences of an inner sum may fail along lines in the outer range, and only direct
/// addition shows that they do not. For an infinite sum that needs this, gives the sum of its first
/// terms, whose number is a new parameter.
std::optional<Problem> truncated_for_check(const Problem& problem, const SumDomain& domain);

/// Gives the result its conditions and notes. Throws InputError if direct addition contradicts it,
/// or if that is needed and cannot be done.
void establish_validity(Result& result, const Problem& problem, const SumDomain& given,
                        TermValues& terms, const Regularity& regular);

}  // namespace telescope
