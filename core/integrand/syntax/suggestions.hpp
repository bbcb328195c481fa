// What a misspelt name may have been meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace telescope {

/// The candidate that `name` is most likely a slip for; empty if none is near.
std::string nearest_name(std::string_view name, std::span<const std::string> candidates);

}  // namespace telescope
