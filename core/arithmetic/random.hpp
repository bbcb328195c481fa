// Seeded random numbers that are the same with every compiler and library.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace telescope {

/// The SplitMix64 generator.
class Random {
 public:
  /// Different lists of `labels` give independent streams for one seed.
  explicit Random(std::uint64_t seed, std::initializer_list<std::uint64_t> labels = {})
      : state_(seed) {
    for (const std::uint64_t label : labels) state_ = next() ^ label;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// A number in [0, bound).
  std::uint64_t below(std::uint64_t bound) { return (__uint128_t{next()} * bound) >> 64; }
  /// A number in [low, high].
  std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

 private:
  std::uint64_t state_;
};

}  // namespace telescope
