// What a misspelt name may have been meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace telescope {

/// The candidate that `name` is most likely a slip for; empty if none is near.
std::string nearest_name(std::string_view name, std::span<const std::string> candidates);

/// Whether `typed` is `name` but for its case, underscores and doubled letters; or else for a swap
/// of neighbours; or for one letter in the middle of a long name. Other functions are named by a
/// change at either end or in a digit, as `dilog`, `arccoth` and `hyp2f0` are.
bool is_slip_for(std::string_view typed, std::string_view name);

}  // namespace telescope
