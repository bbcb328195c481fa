// Evaluation, interpolation and products of polynomials by number-theoretic transforms.
#pragma once

#include "core/modular/lanes/field.hpp"

namespace telescope {

/// Works on one endless list of points: the roots of unity in bit-reversed order, 1, -1, i, -i, ...
/// For n a power of two, points `b * n` to `b * n + n - 1`, called block b of size n, are the roots
/// of `x^n - point(b)`. Polynomials are lists of coefficients, lowest first.
///
/// The prime is one for which `suits_transforms` holds. Tables grow as they are needed, so each
/// thread needs a Transform of its own.
class Transform {
 public:
  using In = VectorField::In;
  static constexpr std::size_t kMostPoints = std::size_t{1} << kWorkingPrimeTwos;

  explicit Transform(const VectorField& field);

  const VectorField& field() const { return field_; }
  /// A root of unity of order 2^k, the square of that for k + 1.
  Residue root_of_unity(int k) const { return roots_[k]; }
  Balanced point(std::size_t index);

  /// The least power of two that is a size of a transform and at least `length`.
  static std::size_t size_for(std::size_t length);
  /// A count of at least `length` points that is made of few blocks, and at most 1/16 too large.
  static std::size_t count_for(std::size_t length);

  /// From coefficients to the values at a block, and back. The size is one that `size_for` gives.
  void forward(std::span<Balanced> data, std::size_t block = 0);
  void backward(std::span<Balanced> data, std::size_t block = 0);

  /// The values of a polynomial of any degree at the points from `first` on. That and the number of
  /// values are multiples of kLeastTransform. The two arrays do not overlap.
  void evaluate(std::span<Balanced> values, In polynomial, std::size_t first = 0);
  /// Replaces the values at the first points, a multiple of kLeastTransform, by the polynomial.
  void interpolate(std::span<Balanced> data) { interpolate_from(data, 0); }
  /// The monic polynomial whose roots are the first `count` points, a multiple of kLeastTransform.
  BalancedVector vanishing(std::size_t count);

  BalancedVector product(In a, In b);
  /// The monic polynomial with these roots.
  BalancedVector with_roots(In roots);

 private:
  void reach(std::size_t points);
  /// The polynomial modulo `x^size - root`, for the size of the block.
  void fold_into(std::span<Balanced> block, In polynomial, Balanced root) const;
  void interpolate_from(std::span<Balanced> data, std::size_t first);

  VectorField field_;
  std::vector<Residue> roots_;
  /// Entry b is point 2b, and its inverse.
  BalancedVector twiddles_{1};
  BalancedVector inverse_twiddles_{1};
};

/// Whether a number is a prime of the form c * 2^24 + 1 below 2^50, as the working primes are.
bool suits_transforms(std::uint64_t number);

}  // namespace telescope
