// The relations among the powers (-1)^r = exp(I*Pi*r), beyond (-1)^1 = -1.
//
// For an odd prime p, the powers at r, r - 2/p, ..., r - 2(p - 1)/p add up to zero. With one of
// every such p written in the others, those that remain are a basis of the cyclotomic field.
#pragma once

#include <set>

#include "core/arithmetic/fraction.hpp"

namespace telescope {

class RootsOfUnity {
 public:
  /// The odd primes in the denominators of the exponents so far, if their relations are true.
  std::set<int> usable_primes() const { return may_be_real_ ? std::set<int>() : met_; }
  /// The relations of these primes are used from here on.
  void relate(std::set<int> primes) { related_ = std::move(primes); }
  /// Notes that a power of -1 came from a root with this exponent. An odd root, as in cbrt(-8), may
  /// be meant as the real one, for which the relations are false.
  void note_root(const Fraction& exponent);

  /// Notes a power of -1, and gives a prime whose relation writes it in others, if there is one.
  std::optional<int> eliminating_prime(const Fraction& exponent);

 private:
  std::set<int> met_;
  std::set<int> related_;
  bool may_be_real_ = false;
};

}  // namespace telescope
