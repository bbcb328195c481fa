// Factoring for the reader's sake, where a factor that stays whole does no harm and a stall does.
#pragma once

#include "core/arithmetic/polynomial.hpp"

namespace telescope {

/// Small enough that factors help the reader.
bool is_worth_factoring(const Polynomial& polynomial);

/// As `factor`, in no order, but a base that is large in several variables may be reducible.
/// Counts of degrees decide that, so the result is the same on every machine.
Factorization visible_factors(const Polynomial& polynomial);

}  // namespace telescope
