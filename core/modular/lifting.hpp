// From residues modulo several primes to rational numbers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/modular/digits.hpp"

namespace telescope {

/// Rational numbers over one positive denominator.
struct RationalNumbers {
  std::vector<Integer> numerators;
  Integer denominator;

  /// Removes the factor that all of these integers share.
  void cancel();
};

/// Margins for Lifter::lift: for a guess that is checked at once, and for one that is built on.
constexpr int kCheckedLiftMargin = 6;
constexpr int kTrustedLiftMargin = 18;

/// Lifts vectors that are known modulo each of some distinct working primes.
class Lifter {
 public:
  using ByPrime = std::span<const std::span<const Residue>>;

  explicit Lifter(const Words& primes) : primes_(primes), crt_(primes, 1) {}

  /// Guesses the vector whose residues modulo prime i are `images[i]`, a short image going on with
  /// zeros. The denominator is a multiple of `known`, and the numerators are `margin` bits shorter
  /// than the product of the primes; a random number passes for one with a chance of 2^-margin.
  /// From some number of primes on, the guess is right.
  ///
  /// The denominator is found from several entries at once, so a long vector needs primes for
  /// about 1.25 times its integers' length and not twice that.
  std::optional<RationalNumbers> lift(ByPrime images, const Integer& known, int margin);

 private:
  /// Sets up to `count` entries from `first` on to their Chinese remainders, and gives their end.
  std::size_t combine(ByPrime images, std::size_t first, std::size_t count,
                      std::vector<Integer>& entries) const;

  Words primes_;
  VectorCrt crt_;
};

/// The polynomial with these coefficients, lowest first, in one variable or none.
Polynomial dense_polynomial(int variables, std::vector<Integer> coefficients);

}  // namespace telescope
