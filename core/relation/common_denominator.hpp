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

/// What turns the numbers into integers, and the most bits that one of these has.
struct ClearedNumbers {
  Integer denominator;
  std::size_t bits = 0;

  friend bool operator==(const ClearedNumbers&, const ClearedNumbers&) = default;
};

/// One fraction n / d shows only when the primes have as many bits as n and d together. But k
/// unrelated fractions with one denominator show at 1 + 1/k times the bits of the largest of
/// d, n_1, ..., n_k: the k integer relations among these are then the shortest vectors in the
/// lattice of relations modulo the primes.
class CommonDenominator {
 public:
  /// The first `in_lattice` numbers, at least one, make the lattice. The others should add at most
  /// a small factor to the denominator.
  explicit CommonDenominator(std::size_t in_lattice);

  /// The primes are distinct.
  void add(const ResiduesAtPrime& image);

  /// The least positive denominator, if the primes suffice to find it and the fractions predict the
  /// witness. The integers are then below a quarter of the primes' product. Throws Inconsistent if
  /// the lattice, which bears a few wrong images, shows fractions that one of them contradicts.
  std::optional<ClearedNumbers> find(const ResiduesAtPrime& witness) const;

  /// Whether the last image brought nothing new to the lattice.
  bool has_settled() const { return has_settled_; }

 private:
  /// The value of each basis vector at (1, residues).
  std::vector<Residue> defects(const ResiduesAtPrime& image) const;
  std::optional<ClearedNumbers> clear_all(ClearedNumbers cleared,
                                          const ResiduesAtPrime& witness) const;

  std::size_t dimension_;
  std::vector<Integer> basis_;  ///< A reduced basis, row after row.
  bool has_settled_ = false;
  Integer modulus_ = 1;
  std::vector<Integer> residues_;
};

}  // namespace telescope
