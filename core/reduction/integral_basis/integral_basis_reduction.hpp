// Hermite reduction with an integral basis (Chen, Du, Kauers 2023, sections 3 and 4).
//
// Let W be an integral basis that is normal at infinity, and let the denominator e of its system
// hold every place. Hermite steps at the finite places and at infinity bring any element to P W / e
// with polynomials P of bounded degree. The primitives of these remainders lie in a finite space U,
// and the normal form is the remainder modulo the derivatives of U (Theorem 12).
//
// The *shifted degree* of x^k W[i] is k - tau[i], its degree in the local basis at infinity.
#pragma once

#include "core/algebra/cokernel.hpp"
#include "core/reduction/integral_basis/hermite_step.hpp"
#include "core/reduction/integral_basis/integral_basis.hpp"
#include "core/reduction/own_form/own_remainder.hpp"
#include "core/reduction/place_residues.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

class IntegralBasisReduction : public Reduction, public WithOwnRemainder {
 public:
  explicit IntegralBasisReduction(const System& system);

  OwnRemainder own_remainder(const Element& element) override;
  ScalarVector coordinates(const Element& element) override;
  Element primitive(const Element& derivative) override;
  /// That of the space of all normal forms (Corollary 15).
  std::size_t dimension() {
    return hermite_remainder({UnivariateVector(system().rank()), {}}, nullptr).size() -
           exact_.images().rank();
  }

 private:
  struct FinitePlace {
    /// e q' / q for the place q.
    Univariate logarithmic;
    /// The inverse of `logarithmic / q^(order-1)` modulo q.
    Univariate unit;
    integral_basis::HermiteStep step;
  };

  const System& system() const { return basis_.system(); }
  FinitePlace finite_place(std::size_t place) const;
  void find_exact_remainders();

  // These take elements in W. They add what they integrate to `primitive`, unless that is null.
  void reduce_at_place(std::size_t place, Element& element, Element* primitive);
  void reduce_at_infinity(UnivariateVector& numerators, Element* primitive);
  /// The coefficients of the remainder, highest shifted degree first.
  ScalarVector hermite_remainder(Element element, Element* primitive);

  integral_basis::NormalBasis basis_;
  PlaceResidues residues_;
  std::vector<FinitePlace> places_;
  /// The most by which a derivative raises the shifted degree: the paper's lambda at infinity, or
  /// -1.
  int growth_;
  integral_basis::HermiteStep at_infinity_;
  /// Remainders stay below this shifted degree.
  int end_degree_;
  /// The image of an element of U is the remainder of its derivative.
  Cokernel<Element> exact_;
};

}  // namespace telescope
