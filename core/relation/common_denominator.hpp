// The common denominator of rational numbers that are known modulo more and more primes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/arithmetic/integer.hpp"
#include "core/arithmetic/modulus.hpp"

namespace telescope {

/// The residues of the same numbers modulo one prime.
struct ResiduesAtPrime {
  std::uint64_t prime;
  std::span<const Residue> residues;
};

class CommonDenominator {
 public:
  void add(const ResiduesAtPrime& image);

  /// The least positive d that makes all numbers integers below a quarter of the primes' product,
  /// if the primes suffice to find it, and if these integers predict the witness.
  std::optional<Integer> find(const ResiduesAtPrime& witness);

 private:
  Integer modulus_ = 1;
  std::vector<Integer> residues_;
};

}  // namespace telescope
