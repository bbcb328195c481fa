// One rational number from its residue.
#pragma once

#include <optional>

#include "core/arithmetic/integer.hpp"

namespace telescope {

/// In lowest terms, with a positive denominator.
struct SmallFraction {
  Integer numerator;
  Integer denominator;

  Integer height() const { return numerator * denominator * numerator.sign(); }
  Integer floor() const { return floor_quotient(numerator, denominator); }
  friend bool operator==(const SmallFraction&, const SmallFraction&) = default;
};

/// Wang's method: the fraction with this residue whose numerator and denominator are at most the
/// two bounds in size. Twice their product is below the modulus, so there is at most one.
std::optional<SmallFraction> rational_reconstruction(Integer residue, const Integer& modulus,
                                                     const Integer& most_above,
                                                     const Integer& most_below);

/// Monagan's method, which needs no bounds: the denominator that Euclid's algorithm reaches just
/// before its largest quotient, if that has more than `gap` bits. The residue is smaller than the
/// modulus in size.
std::optional<Integer> maximal_quotient_denominator(const Integer& residue, const Integer& modulus,
                                                    std::size_t gap);

}  // namespace telescope
