// The common denominator of rational numbers that are known modulo more and more primes.
#pragma once

#include <optional>

#include "core/modular/relation_lattice.hpp"

namespace telescope {

/// What turns the numbers into integers, and the most bits that one of these has.
struct ClearedNumbers {
  Integer denominator;
  std::size_t bits = 0;

  friend bool operator==(const ClearedNumbers&, const ClearedNumbers&) = default;
};

/// Follows a few numbers from prime to prime, and lets a witness say when the primes suffice.
class CommonDenominator {
 public:
  /// The first `in_lattice` numbers, at least one, make the lattice. The others should add at most
  /// a small factor to the denominator.
  explicit CommonDenominator(std::size_t in_lattice) : lattice_(in_lattice) {}

  /// The primes are distinct.
  void add(const ResiduesAtPrime& image);

  /// The least positive denominator, if the primes suffice to find it and the fractions predict the
  /// witness. The integers are then below a quarter of the primes' product. Throws Inconsistent if
  /// the lattice, which bears a few wrong images, shows fractions that one of them contradicts.
  std::optional<ClearedNumbers> find(const ResiduesAtPrime& witness) const;

  /// Whether the last image brought nothing new to the lattice.
  bool has_settled() const { return lattice_.has_settled(); }

 private:
  std::optional<ClearedNumbers> clear_all(ClearedNumbers cleared,
                                          const ResiduesAtPrime& witness) const;

  RelationLattice lattice_;
  Integer modulus_ = 1;
  std::vector<Integer> residues_;
};

}  // namespace telescope
