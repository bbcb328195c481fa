// Fractions in one variable, or in none, over their common denominator: the steps that are tasks.
#pragma once

#include <string_view>

#include "core/modular/lifting.hpp"
#include "core/reconstruction/line.hpp"

namespace telescope::reconstruction {

/// Fractions modulo one prime, over the monic multiple of `known * unknown`.
struct CommonImage {
  /// Monic; empty if the points were too few.
  Coefficients unknown;
  std::vector<Coefficients> numerators;
  /// A sum of the numerators with small weights, the same at every prime. It can be lifted about as
  /// soon as all of them can.
  Coefficients sum;

  static auto fields(auto& self) { return std::tie(self.unknown, self.numerators, self.sum); }
};

/// Finds the common denominator from a random combination, after which the rest are polynomials.
struct CommonImageRequest {
  static constexpr std::string_view kKind = "common-image";

  /// Through the origin.
  PointSet line;
  /// The part of the denominator that need not be found, modulo the prime and monic.
  Coefficients known;
  /// For each output, at the points of the line.
  std::vector<Words> values;

  static auto fields(auto& self) { return std::tie(self.line, self.known, self.values); }
  CommonImage perform() const;
};

/// Fractions in lowest terms: numerator j over `divisors[j] * denominators[choice[j]]`.
struct CancelledFractions {
  std::vector<Polynomial> numerators;
  std::vector<Integer> divisors;
  std::vector<Polynomial> denominators;
  std::vector<std::size_t> choice;

  static auto fields(auto& self) {
    return std::tie(self.numerators, self.divisors, self.denominators, self.choice);
  }
};

/// Lifts numerators to Q and cancels them against the common denominator. The answer stops short
/// at the first that needs more primes.
struct CommonLiftRequest {
  static constexpr std::string_view kKind = "common-lift-2";

  Words primes;
  /// Primitive. The images stand over its monic multiple.
  Polynomial denominator{0};
  /// An integer that clears most of the numerators. It is a multiple of the leading coefficient.
  Integer multiplier;
  /// By output, then by prime.
  std::vector<std::vector<Coefficients>> images;

  static auto fields(auto& self) {
    return std::tie(self.primes, self.denominator, self.multiplier, self.images);
  }
  CancelledFractions perform() const;
};

/// The monic multiple modulo a prime of a polynomial in one variable or none; empty if the prime
/// lowers its degree.
Coefficients monic_image(const Polynomial& polynomial, const Modulus& modulus);

}  // namespace telescope::reconstruction
