// All kernels, written once for any width of vector.
//
// A variant includes kernels.hpp, and then this file in a namespace of its own. Before that it
// defines `kName`, `kLanes` (1, 2, 4 or 8), `Vector` with `load`, `store`, `broadcast`,
// `where_zero` and `deinterleave`, and the `Field` and `DigitSum` that fused.inc describes.

// clang-format off
#include "core/modular/lanes/arrays.inc"
#include "core/modular/lanes/transforms.inc"
#include "core/modular/lanes/systems.inc"
#include "core/modular/lanes/programs.inc"
// clang-format on

constexpr KernelTable kKernels{
    kName,  from_residues, to_residues, multiply, scale,         add_scaled, dot,    combine,
    invert, fold,          forward,     backward, multiply_rows, solve,      replay, digit_sums};
