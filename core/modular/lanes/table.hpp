// What one variant of the vector kernels provides. Callers use VectorField and Transform instead.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/modular/lanes/instruction.hpp"

namespace telescope {

/// A residue modulo p, held as an integer of magnitude at most (p + 1) / 2.
using Balanced = double;

/// The kernels work on this many points side by side, in as many vectors as that takes.
constexpr std::size_t kGroup = 16;
/// The least size of a transform: a square of the widest vectors.
constexpr std::size_t kLeastTransform = 64;
/// Large integers are cut into digits of this many bits, of magnitude at most 2^47.
constexpr int kDigitBits = 48;

/// A prime below 2^50.
struct LanePrime {
  std::uint64_t word;
  double value;
  double reciprocal;
};

/// Equally long arrays that start `stride` numbers apart.
template <class Number>
struct Strided {
  Number* first;
  std::size_t stride;

  Number* operator[](std::size_t index) const { return first + index * stride; }
};
using Rows = Strided<Balanced>;
using ConstRows = Strided<const Balanced>;

/// At each point: `count` rows of length `inner`, times one matrix with `columns` columns.
struct RowProducts {
  std::size_t points;  ///< A multiple of kGroup.
  std::size_t count;
  std::size_t inner;
  std::size_t columns;
  /// Entry k of row b has its values at the points in `rows[b * inner + k]`.
  ConstRows rows;
  /// The values of entry (k, j) at group g start at `((g * columns + j) * inner + k) * kGroup`.
  const Balanced* matrix;
  /// If set: entry j of product b also gets `extra[b * columns + j]` times `extra_factor`.
  ConstRows extra;
  const Balanced* extra_factor;
  Rows products;  ///< Entry j of product b goes to `products[b * columns + j]`.
};

/// At each point: the a_i with `a_0 w_0 + ... + a_(n-1) w_(n-1) + w_n = 0`, for rows w_i of length
/// n = `size`.
struct PointSystems {
  std::size_t points;  ///< A multiple of kGroup.
  std::size_t size;
  ConstRows entries;  ///< Entry j of w_i has its values at the points in `entries[i * size + j]`.
  Rows solutions;     ///< Gets a_i in `solutions[i]`.
  Balanced* determinant;  ///< Gets that of w_0 .. w_(n-1).
};

/// One run of a program on `width` points side by side, of which the first `points` count.
struct ReplayBlock {
  std::span<const Instruction> code;
  const Balanced* constants;
  std::size_t width;  ///< A multiple of 8.
  std::size_t points;
  Strided<const std::uint64_t> inputs;
  Strided<std::uint64_t> outputs;
  Balanced* registers;  ///< `width` numbers for each register.
  Balanced* scratch;    ///< Three times `width` numbers.
  char* unlucky;        ///< Set to 1 for each point that divides by zero.
};

/// Each kernel is described at the method of VectorField or Transform that calls it.
struct KernelTable {
  using Prime = const LanePrime&;
  using In = const Balanced*;
  using Out = Balanced*;
  using Size = std::size_t;

  const char* name;
  void (*from_residues)(Prime, Out, const std::uint64_t*, Size);
  void (*to_residues)(Prime, std::uint64_t*, In, Size);
  void (*multiply)(Prime, Out, In, In, Size);
  void (*scale)(Prime, Out, In, Balanced, Size);
  void (*add_scaled)(Prime, Out, In, In, Balanced, Size);
  Balanced (*dot)(Prime, In, In, Size);
  void (*combine)(Prime, Out, Size, ConstRows, In weights, Size count);
  bool (*invert)(Prime, Out, Size, Out scratch);
  void (*fold)(Prime, Out, Size, In, Size count, Balanced root);
  void (*forward)(Prime, Out, Size, Size block, In twiddles);
  void (*backward)(Prime, Out, Size, Size block, In twiddles, Balanced scale);
  void (*multiply_rows)(Prime, const RowProducts&, Out scratch);
  bool (*solve)(Prime, const PointSystems&, Size groups_at_once, Out scratch);
  void (*replay)(Prime, const ReplayBlock&);
  void (*digit_sums)(std::int64_t* sums, In group, In digits, Size terms, Size length);
};

/// The variants that need special instructions and that this processor can run, widest first.
std::vector<const KernelTable*> processor_kernels();
const KernelTable& portable_kernels();
/// The variant in use.
const KernelTable& active_kernels();

/// The inverse of a number that the prime does not divide, of magnitude at most p / 2.
Balanced balanced_inverse(const LanePrime& prime, Balanced number);

}  // namespace telescope
