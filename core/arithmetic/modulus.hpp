// Arithmetic modulo a word-size prime, and the primes that the engine uses.
#pragma once

#include <cstdint>

#include "core/arithmetic/flint.hpp"
#include "core/arithmetic/random.hpp"

namespace telescope {

/// A number in [0, p).
using Residue = std::uint64_t;

class Modulus {
 public:
  explicit Modulus(std::uint64_t prime) { nmod_init(&raw_, prime); }

  std::uint64_t prime() const { return raw_.n; }
  const nmod_t& raw() const { return raw_; }

  Residue add(Residue a, Residue b) const { return nmod_add(a, b, raw_); }
  Residue subtract(Residue a, Residue b) const { return nmod_sub(a, b, raw_); }
  Residue negate(Residue a) const { return nmod_neg(a, raw_); }
  Residue multiply(Residue a, Residue b) const { return nmod_mul(a, b, raw_); }
  Residue power(Residue a, std::uint64_t exponent) const { return nmod_pow_ui(a, exponent, raw_); }
  /// Throws Unlucky for zero.
  Residue inverse(Residue a) const;

 private:
  nmod_t raw_{};
};

/// 2 to this power divides p - 1 for every working prime p.
constexpr int kWorkingPrimeTwos = 24;

/// The working primes are those of the form c * 2^24 + 1 below 2^50, in decreasing order. They are
/// the same on every processor, and suit both number-theoretic transforms and products in doubles.
std::uint64_t working_prime(std::size_t index);

/// A random prime between 2^61 and 2^62, for probes and checks. It is never a working prime.
std::uint64_t random_prime(Random& random);

}  // namespace telescope
