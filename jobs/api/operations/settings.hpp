// The values that settings may have, and the form in which a store keeps them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/telescoping/stages/solve.hpp"

namespace telescope {

inline constexpr std::uint64_t kMostOrder = 1'000'000;
inline constexpr std::uint64_t kMostThreads = 4096;

/// `auto`, and then the reductions.
std::vector<std::string> method_choices();

// Each throws InputError, which names the option, unless the value is one that it takes.
void require_choice(const std::string& option, const std::string& value,
                    const std::vector<std::string>& choices);
void require_integer(const std::string& option, const std::string& value, std::uint64_t least,
                     std::uint64_t most);

/// The value of decimal digits, if that is what the text is and it fits.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);

/// JobRecord::options: those that shape the work and are not at their defaults.
std::vector<std::string> remembered_options(const SolveOptions& options);

}  // namespace telescope
