// A quick look at how large the outputs of a program are.
#pragma once

#include <optional>
#include <vector>

#include "core/trace/program.hpp"

namespace telescope {

/// Total degrees in lowest terms. Zero has a numerator of degree -1.
struct FractionDegrees {
  int numerator = -1;
  int denominator = 0;

  friend bool operator==(const FractionDegrees& a, const FractionDegrees& b) = default;
};

/// The degrees of each output along one random line, which are its total degrees unless the line or
/// the prime is unlucky. An output whose two degrees add up to more than `cap` has no value. The
/// program runs on the calling thread, at no more than `cap + 9` points.
std::vector<std::optional<FractionDegrees>> line_degrees(const Program& program, int cap,
                                                         std::uint64_t seed);

}  // namespace telescope
