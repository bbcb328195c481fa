// The kernels at the width of AVX-512, on plain arrays, so that any processor can test that width.
#pragma once

#include <bit>
#include <cmath>

#include "core/modular/lanes/kernels.hpp"

namespace telescope {
namespace emulated_lanes {

constexpr const char* kName = "emulated";
constexpr std::size_t kLanes = 8;

template <class Number>
struct LaneArray {
  Number lane[kLanes];

  template <class Rule>
  static LaneArray from(Rule rule) {
    LaneArray result;
    for (std::size_t i = 0; i < kLanes; ++i) result.lane[i] = rule(i);
    return result;
  }
  LaneArray operator+(const LaneArray& b) const {
    return from([&](std::size_t i) { return lane[i] + b.lane[i]; });
  }
  LaneArray operator-(const LaneArray& b) const {
    return from([&](std::size_t i) { return lane[i] - b.lane[i]; });
  }
  LaneArray operator*(const LaneArray& b) const {
    return from([&](std::size_t i) { return lane[i] * b.lane[i]; });
  }
};
using Vector = LaneArray<double>;
using WordVector = LaneArray<std::uint64_t>;

inline Vector broadcast(double x) {
  return Vector::from([&](std::size_t /*i*/) { return x; });
}
inline Vector load(const double* from) {
  return Vector::from([&](std::size_t i) { return from[i]; });
}
inline WordVector load_words(const std::uint64_t* from) {
  return WordVector::from([&](std::size_t i) { return from[i]; });
}
inline void store(Vector x, double* to) { std::memcpy(to, x.lane, sizeof x); }
inline void store_words(WordVector x, std::uint64_t* to) { std::memcpy(to, x.lane, sizeof x); }
inline WordVector to_bits(Vector x) { return std::bit_cast<WordVector>(x); }
inline Vector from_bits(WordVector x) { return std::bit_cast<Vector>(x); }
inline Vector fused_add(Vector a, Vector b, Vector c) {
  return Vector::from([&](std::size_t i) { return std::fma(a.lane[i], b.lane[i], c.lane[i]); });
}
inline Vector fused_subtract(Vector a, Vector b, Vector c) {
  return fused_add(broadcast(0) - a, b, c);
}
inline Vector where_zero(Vector x, Vector value) {
  return Vector::from([&](std::size_t i) { return x.lane[i] == 0 ? value.lane[i] : 0; });
}
inline Vector where_negative(Vector x, Vector value) {
  return Vector::from([&](std::size_t i) { return x.lane[i] < 0 ? value.lane[i] : 0; });
}
template <std::size_t kCount>
void deinterleave(Vector* x) {
  double numbers[kCount * kLanes];
  std::memcpy(numbers, x, sizeof numbers);
  for (std::size_t k = 0; k < kCount; ++k)
    x[k] = Vector::from([&](std::size_t i) { return numbers[i * kCount + k]; });
}

// clang-format off
#include "core/modular/lanes/fused.inc"
#include "core/modular/lanes/kernels.inc"
// clang-format on

}  // namespace emulated_lanes

inline const KernelTable& emulated_wide_kernels() { return emulated_lanes::kKernels; }

}  // namespace telescope
