// Between lists of large integers and their residues, as matrix products in vector lanes.
#pragma once

#include <memory>

#include "core/arithmetic/words.hpp"
#include "core/modular/lanes/field.hpp"

namespace telescope {

/// Integers in base 2^48, with digits of magnitude at most 2^47.
class DigitTable {
 public:
  DigitTable() = default;
  /// A null pointer stands for zero.
  explicit DigitTable(std::span<const fmpz* const> integers);
  /// Integers that are given by equally many digits each, in whatever base.
  static DigitTable of_digits(const std::vector<Words>& integers);

  std::size_t size() const { return size_; }
  /// How many digits each has.
  std::size_t length() const { return size_ == 0 ? 0 : digits_.size() / size_; }
  /// Digit k of integer i is at `k * size() + i`.
  const Balanced* digits() const { return digits_.data(); }

  /// The first `count` powers of the base.
  static BalancedVector base_powers(const VectorField& field, std::size_t count);
  /// Needs at least `length()` powers.
  BalancedVector residues(const VectorField& field, const BalancedVector& base_powers) const;

  /// The size and the length; then the digits.
  void write(WordWriter& writer) const;
  static DigitTable read(WordReader& reader);

 private:
  std::size_t size_ = 0;
  BalancedVector digits_;
};

/// The base of rebuilt integers: 2^64, or that of decimal_words.hpp.
enum class Radix { kBinary, kDecimal };

/// Rebuilds many integers from their residues modulo one list of distinct primes, each between 2^49
/// and 2^50. The result is right for integers below a quarter of the primes' product in magnitude;
/// for others it has the right residues and is below that product.
class VectorCrt {
 public:
  /// The matrix product is quadratic in the primes; for more than these, a product tree is used.
  static constexpr std::size_t kMostPrimesInLanes = 1024;

  VectorCrt(std::span<const std::uint64_t> primes, const Integer& multiplier,
            Radix radix = Radix::kBinary);

  const Integer& product() const { return product_; }
  /// The residues will be those of the integers divided by `multiplier`.
  void set_multiplier(const Integer& multiplier);

  /// Integer i has `residues[k * count + i]` at prime k. Appends the integers as WordWriter would,
  /// but with the words of the radix.
  void rebuild(std::span<const Residue> residues, Words& integers) const;

 private:
  struct Tree;

  void rebuild_by_tree(std::span<const Residue> residues, Words& integers) const;
  /// With the primes' product M: x = sum of y_k M / p_k, less a multiple of M. This gives for one
  /// group of integers the y_k, and after them minus that multiple.
  void weigh(Strided<const Residue> residues, std::size_t count, Balanced* group) const;

  Radix radix_;
  std::vector<VectorField> fields_;
  Integer product_ = 1;
  BalancedVector units_;    ///< One over M / p_k modulo p_k; with a tree, 1.
  BalancedVector weights_;  ///< Those times the multiplier.
  DigitTable cofactors_;    ///< The M / p_k, and then M.
  std::shared_ptr<const Tree> tree_;
};

}  // namespace telescope
