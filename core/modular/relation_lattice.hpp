// Rational numbers with one denominator, from the integer relations among their residues.
#pragma once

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

/// One fraction n / d shows only when the primes have as many bits as n and d together. But k
/// unrelated fractions with one denominator show at 1 + 1/k times the bits of the largest of
/// d, n_1, ..., n_k: the k integer relations among these are then the shortest vectors in the
/// lattice of relations modulo the primes.
class RelationLattice {
 public:
  /// For the first k = `numbers` of each image, at least one.
  explicit RelationLattice(std::size_t numbers);

  /// The primes are distinct. The basis is reduced after each, by LLL.
  void add(const ResiduesAtPrime& image);

  /// Whether the k shortest relations hold at a further prime.
  bool predicts(const ResiduesAtPrime& witness) const;
  /// Whether they are shorter than all others by more than so many bits.
  bool has_gap(std::size_t bits) const;
  /// Whether they held at the last prime before it was added.
  bool has_settled() const { return has_settled_; }
  /// The coprime d, n_1, ..., n_k that satisfy them, with d not negative.
  std::vector<Integer> solution() const;

 private:
  /// The value of each basis vector at (1, residues).
  std::vector<Residue> defects(const ResiduesAtPrime& image) const;

  std::size_t dimension_;
  std::vector<Integer> basis_;  ///< A reduced basis, row after row.
  bool has_settled_ = false;
};

}  // namespace telescope
