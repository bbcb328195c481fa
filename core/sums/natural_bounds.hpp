// What a result for a sum without bounds rests on.
#pragma once

#include "core/integrand/problem.hpp"
#include "core/telescoping/result.hpp"

namespace telescope {

/// A single sum whose telescoper has a higher order is not tried by direct addition.
constexpr int kHighestRankAddedUp = 4;

/// HoldsFor::kNaturalBounds in plain words.
std::string natural_bounds_note(const Variables& summed);

/// Sets that value, and adds those words to the notes.
void restrict_to_natural_bounds(Result& result, const Variables& summed);

/// Adds the notes and conditions that depend on the operators. Where the terms end, and adding them
/// is quick, the operators are tried on their sum. If they fail, a single sum gets a note, since
/// its telescopers are still what was asked for. For a multiple sum it throws InputError.
void examine_natural_sum(Result& result, const Problem& problem);

}  // namespace telescope
