// What kernels.inc needs at file scope, where the instructions of no variant are switched on.
#pragma once

#include <cstring>

#include "core/modular/lanes/table.hpp"

#ifdef __OPTIMIZE__
#define TELESCOPE_LANE_INLINE inline __attribute__((always_inline))
#else
#define TELESCOPE_LANE_INLINE inline
#endif

/// For loops over the few vectors that are to stay in registers.
#define TELESCOPE_UNROLL _Pragma("GCC unroll 8")
