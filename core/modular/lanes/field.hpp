// Arithmetic on arrays of residues modulo a prime below 2^50, in vector lanes.
#pragma once

#include <new>
#include <span>
#include <vector>

#include "core/arithmetic/huge_pages.hpp"
#include "core/arithmetic/modulus.hpp"
#include "core/modular/lanes/table.hpp"

namespace telescope {

/// Gives memory that starts at a cache line, and leaves new elements unset.
template <class T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kLine{64};

  LineAllocator() = default;
  template <class U>
  LineAllocator(const LineAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) {
    void* const memory = operator new(count * sizeof(T), kLine);
    prefer_huge_pages(memory, count * sizeof(T));
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, std::size_t /*count*/) { operator delete(memory, kLine); }
  void construct(T* /*element*/) {}
  void construct(T* element, const T& value) { *element = value; }
  friend bool operator==(const LineAllocator&, const LineAllocator&) = default;
};

/// `BalancedVector(n)` and `resize(n)` leave the numbers unset; `BalancedVector(n, 0)` does not.
using BalancedVector = std::vector<Balanced, LineAllocator<Balanced>>;

/// An output has the length of the first input, and may be the same array as any input.
class VectorField {
 public:
  using In = std::span<const Balanced>;

  explicit VectorField(const Modulus& modulus, const KernelTable& kernels = active_kernels());

  const Modulus& modulus() const { return modulus_; }
  const LanePrime& lane_prime() const { return prime_; }
  const KernelTable& kernels() const { return *kernels_; }

  Balanced balanced(Residue a) const {
    return static_cast<Balanced>(static_cast<std::int64_t>(a) - (a > prime_.word / 2 ? word() : 0));
  }
  Residue residue(Balanced a) const { return static_cast<std::int64_t>(a) + (a < 0 ? word() : 0); }
  Balanced product(Balanced a, Balanced b) const {
    return balanced(modulus_.multiply(residue(a), residue(b)));
  }
  /// Throws Unlucky for zero.
  Balanced inverse(Balanced a) const;

  void from_residues(Balanced* out, std::span<const Residue> a) const {
    kernels_->from_residues(prime_, out, a.data(), a.size());
  }
  void to_residues(Residue* out, In a) const {
    kernels_->to_residues(prime_, out, a.data(), a.size());
  }
  BalancedVector balanced(std::span<const Residue> a) const;
  std::vector<Residue> residues(In a) const;

  void multiply(Balanced* out, In a, const Balanced* b) const {
    kernels_->multiply(prime_, out, a.data(), b, a.size());
  }
  void scale(Balanced* out, In a, Balanced factor) const {
    kernels_->scale(prime_, out, a.data(), factor, a.size());
  }
  /// `a + factor * b`.
  void add_scaled(Balanced* out, In a, const Balanced* b, Balanced factor) const {
    kernels_->add_scaled(prime_, out, a.data(), b, factor, a.size());
  }
  Balanced dot(In a, const Balanced* b) const {
    return kernels_->dot(prime_, a.data(), b, a.size());
  }
  /// The sum of `weights[k] * rows[k]`. The rows may also hold digits of large integers.
  void combine(std::span<Balanced> out, ConstRows rows, In weights) const {
    kernels_->combine(prime_, out.data(), out.size(), rows, weights.data(), weights.size());
  }
  /// The first `count` powers of `base`, from 1 on.
  BalancedVector powers(Balanced base, std::size_t count) const;

  /// Inverts all numbers at the price of one inversion. Zeros stay; returns whether there are none.
  bool invert(std::span<Balanced> a) const;

  void multiply_rows(const RowProducts& job) const;
  /// Returns false, with the outputs unset, if a leading principal minor is zero at some point.
  bool solve(const PointSystems& job) const;

 private:
  std::int64_t word() const { return static_cast<std::int64_t>(prime_.word); }

  Modulus modulus_;
  LanePrime prime_;
  const KernelTable* kernels_;
};

}  // namespace telescope
