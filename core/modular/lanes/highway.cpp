// The kernels for AVX-512, for AVX2 and for NEON. Highway compiles this file once for each.
//
// Only Highway's headers are used. Its shared library calibrates a timer when it is loaded, which
// takes longer than a small job, so the compiler's own test of the processor makes the choice.
#include "core/modular/lanes/kernels.hpp"

#ifndef HWY_DISABLED_TARGETS
#if defined(__aarch64__) && defined(__ARM_NEON)
// Every such processor has NEON, so nothing is chosen at run time. Unless Highway believes that it
// cannot choose, it compiles NEON with AES, into which GCC refuses to inline default constructors.
#define TELESCOPE_NEON
#define TOOLCHAIN_MISS_SYS_AUXV_H
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#else
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_EMU128 | HWY_SCALAR))
#endif
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/modular/lanes/highway.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2 || defined(TELESCOPE_NEON)
HWY_BEFORE_NAMESPACE();
namespace telescope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Unsigned = hn::ScalableTag<std::uint64_t>;
using Vector = hn::Vec<Doubles>;
using WordVector = hn::Vec<Unsigned>;

constexpr const char* kName = HWY_TARGET == HWY_AVX3   ? "avx512"
                              : HWY_TARGET == HWY_AVX2 ? "avx2"
                                                       : "neon";
constexpr std::size_t kLanes = hn::MaxLanes(Doubles());

TELESCOPE_LANE_INLINE Vector broadcast(double x) { return hn::Set(Doubles(), x); }
TELESCOPE_LANE_INLINE Vector load(const double* from) { return hn::LoadU(Doubles(), from); }
TELESCOPE_LANE_INLINE void store(Vector x, double* to) { hn::StoreU(x, Doubles(), to); }
TELESCOPE_LANE_INLINE WordVector load_words(const std::uint64_t* from) {
  return hn::LoadU(Unsigned(), from);
}
TELESCOPE_LANE_INLINE void store_words(WordVector x, std::uint64_t* to) {
  hn::StoreU(x, Unsigned(), to);
}
TELESCOPE_LANE_INLINE WordVector to_bits(Vector x) { return hn::BitCast(Unsigned(), x); }
TELESCOPE_LANE_INLINE Vector from_bits(WordVector x) { return hn::BitCast(Doubles(), x); }

/// `c + a * b` and `c - a * b`, rounded once.
TELESCOPE_LANE_INLINE Vector fused_add(Vector a, Vector b, Vector c) { return hn::MulAdd(a, b, c); }
TELESCOPE_LANE_INLINE Vector fused_subtract(Vector a, Vector b, Vector c) {
  return hn::NegMulAdd(a, b, c);
}

/// `value` in the lanes in which x is as the name says, and zero in the others.
TELESCOPE_LANE_INLINE Vector where_zero(Vector x, Vector value) {
  return hn::IfThenElseZero(x == broadcast(0), value);
}
TELESCOPE_LANE_INLINE Vector where_negative(Vector x, Vector value) {
  return hn::IfThenElseZero(x < broadcast(0), value);
}

/// Deals the numbers in `kCount` vectors out to them in turn. For kLanes vectors this transposes.
template <std::size_t kCount>
TELESCOPE_LANE_INLINE void deinterleave(Vector* x) {
  const Doubles tag;
  if constexpr (kCount == 4 && kLanes == 4) {
    const Vector even[2] = {hn::InterleaveLower(tag, x[0], x[1]),
                            hn::InterleaveLower(tag, x[2], x[3])};
    const Vector odd[2] = {hn::InterleaveUpper(tag, x[0], x[1]),
                           hn::InterleaveUpper(tag, x[2], x[3])};
    x[0] = hn::ConcatLowerLower(tag, even[1], even[0]);
    x[1] = hn::ConcatLowerLower(tag, odd[1], odd[0]);
    x[2] = hn::ConcatUpperUpper(tag, even[1], even[0]);
    x[3] = hn::ConcatUpperUpper(tag, odd[1], odd[0]);
  } else {
    TELESCOPE_UNROLL for (int round = 0; round < __builtin_ctzll(kCount); ++round) {
      Vector dealt[kCount];
      TELESCOPE_UNROLL for (std::size_t i = 0; i < kCount / 2; ++i) {
        dealt[i] = hn::ConcatEven(tag, x[2 * i + 1], x[2 * i]);
        dealt[kCount / 2 + i] = hn::ConcatOdd(tag, x[2 * i + 1], x[2 * i]);
      }
      TELESCOPE_UNROLL for (std::size_t i = 0; i < kCount; ++i) x[i] = dealt[i];
    }
  }
}

// clang-format off
#include "core/modular/lanes/fused.inc"
#include "core/modular/lanes/kernels.inc"
// clang-format on

}  // namespace telescope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace telescope {

std::vector<const KernelTable*> processor_kernels() {
  std::vector<const KernelTable*> tables;
#if HWY_TARGETS & HWY_AVX3
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
    tables.push_back(&N_AVX3::kKernels);
#endif
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2"))
    tables.push_back(&N_AVX2::kKernels);
#endif
#ifdef TELESCOPE_NEON
  tables.push_back(&HWY_STATIC_DISPATCH(kKernels));
#endif
  return tables;
}

}  // namespace telescope
#endif
