// The reduction of Chen, Kauers and Koutschan for algebraic functions (their Theorem 14).
//
// With an integral basis, Trager's Hermite reduction leaves simple poles, and a derivative with
// simple poles has an integral primitive. The polynomial reduction divides by just those.
#pragma once

#include "core/reduction/algebraic/degree_reduction.hpp"
#include "core/reduction/algebraic/pole_reduction.hpp"
#include "core/reduction/own_form/own_remainder.hpp"
#include "core/reduction/reduction.hpp"
#include "core/reduction/trager/integral_basis.hpp"

namespace telescope {

class TragerReduction : public Reduction, public WithOwnRemainder {
 public:
  explicit TragerReduction(const System& system);

  OwnRemainder own_remainder(const Element& element) override;
  ScalarVector coordinates(const Element& element) override;
  Element primitive(const Element& derivative) override;
  /// That of the space of all remainders (Corollary 16).
  std::size_t dimension() const { return degrees_.dimension(); }

  /// The numerators that the Hermite reduction leaves, over the product of the places. If the
  /// element has a double root at infinity, they vanish just when it is a derivative (Theorem 7).
  UnivariateVector hermite_remainder(const Element& element, Element* primitive = nullptr);

 private:
  const System& system_;
  AlgebraicIntegralBases bases_;
  DegreeReduction degrees_;
  PoleReduction<TracedRing> poles_;
};

}  // namespace telescope
