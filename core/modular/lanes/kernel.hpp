// The choice among the variants of the vector kernels. All variants give the same residues.
#pragma once

#include <string>
#include <vector>

namespace telescope {

/// The variant in use: `avx512`, `avx2` or `portable`. It is the widest that the processor has,
/// unless the environment variable TELESCOPE_KERNEL names another. Throws InputError if that
/// variable names none of `available_kernels()`.
std::string kernel_name();

/// The variants that this processor can run, widest first.
std::vector<std::string> available_kernels();

/// Chooses the variant for all work that starts from now on. Throws InputError if it is not
/// available.
void select_kernel(const std::string& name);

}  // namespace telescope
