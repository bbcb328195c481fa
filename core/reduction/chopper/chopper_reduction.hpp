// Van der Hoeven's head and tail reductions, made into a normal form (his section 7).
//
// The tail choppers lower the poles of an element, each at its own place, to those of the system.
// What is left is known by the polynomial part of `denominator * element`, whose degree the head
// chopper lowers, and by what stayed at exceptional levels. The derivatives that this misses span
// a finite space, by which the result is then divided.
#pragma once

#include "core/algebra/cokernel.hpp"
#include "core/reduction/chopper/chopper.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

class ChopperReduction : public Reduction {
 public:
  explicit ChopperReduction(const System& system);

  ScalarVector coordinates(const Element& element) override;
  Element primitive(const Element& derivative) override;
  std::size_t coordinate_limit(std::size_t leading) const override {
    return std::max(leading, missed_.images().width());
  }

  /// A basis of the elements whose derivative is zero.
  std::vector<Element> constants();

 private:
  /// A primitive in partial fractions: its polar part at each place, then its polynomial part.
  using Parts = std::vector<LaurentRows>;

  /// Extends `primitive`, and gives the coordinates of `element - primitive'` before the division.
  ScalarVector confine(const Element& element, Parts& primitive);
  /// Adds the expansion at infinity of a polar part.
  void expand_at_infinity(std::size_t place, const LaurentRows& polar, LaurentRows& expansion);
  /// `primitive` minus a combination of the missed ones.
  Element assemble(Parts primitive, const Cokernel<Parts>::Combination& missed);

  const System& system_;
  std::vector<Chopper> choppers_;  ///< The tail choppers, then the head chopper.
  std::vector<ScalarVector> power_sums_;
  std::vector<ScalarVector> binomials_;
  /// The image of a primitive is minus its confined derivative.
  Cokernel<Parts> missed_;
};

/// Whether an element is no derivative even among the Laurent series at a place.
bool has_residue(const System& system, int place, const Element& element);

}  // namespace telescope
