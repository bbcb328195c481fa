// From residues modulo several primes to rational numbers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/modulus.hpp"

namespace telescope::reconstruction {

/// Rational numbers over one positive denominator.
struct RationalVector {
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
  explicit Lifter(std::span<const std::uint64_t> primes);

  /// Guesses the vector whose residues modulo prime i are `images[i]`, a short image going on with
  /// zeros. The denominator is a multiple of `known`, and the numerators are `margin` bits shorter
  /// than the product of the primes; a random number passes for one with a chance of 2^-margin.
  /// From some number of primes on, the guess is right.
  ///
  /// The denominator is found from several entries at once, so a long vector needs primes for
  /// about 1.25 times its integers' length and not twice that.
  std::optional<RationalVector> lift(std::span<const std::span<const Residue>> images,
                                     const Integer& known, int margin) const;

 private:
  /// What the residues are multiplied by so that `combine` gives `multiplier` times the entry.
  std::vector<Residue> weights(const Integer& multiplier) const;
  /// The Chinese remainder of least size.
  void combine(std::span<const std::span<const Residue>> images, std::size_t entry,
               std::span<const Residue> weights, std::span<mp_limb_t> scratch,
               Integer& result) const;

  std::vector<Modulus> moduli_;
  Integer product_ = 1;
  std::size_t limbs_ = 0;                   ///< One more than the product has.
  std::vector<mp_limb_t> cofactors_;        ///< The product over each prime, then the product.
  std::vector<Residue> cofactor_inverses_;  ///< Each modulo its prime.
};

}  // namespace telescope::reconstruction
