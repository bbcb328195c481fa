// The choppers of all places together, which confine an element to a space of finite dimension.
//
// The tail choppers lower the poles of an element, each at its own place, to those of the system.
// What is left is known by the polynomial part of `denominator * element`, whose degree the head
// chopper lowers, and by what stayed at exceptional levels.
#pragma once

#include "core/reduction/chopper/chopper.hpp"

namespace telescope {

class Confinement {
 public:
  /// A primitive in partial fractions: its polar part at each place, then its polynomial part.
  using Parts = std::vector<LaurentRows>;

  /// The system outlives this.
  explicit Confinement(const System& system);

  Parts zero() const { return Parts(choppers_.size()); }
  const ResidueField& field(std::size_t place) { return choppers_[place].local().field(); }

  /// Extends `primitive`, and gives the coordinates of `element - primitive'`.
  ScalarVector confine(const Element& element, Parts& primitive);
  /// With those that `confine` subtracts, they span all primitives.
  std::vector<Parts> missed_primitives();

 private:
  /// Adds the expansion at infinity of a polar part.
  void expand_at_infinity(std::size_t place, const LaurentRows& polar, LaurentRows& expansion);

  const System& system_;
  std::vector<Chopper> choppers_;  ///< The tail choppers, then the head chopper.
  std::vector<ScalarVector> power_sums_;
  std::vector<ScalarVector> binomials_;
};

}  // namespace telescope
