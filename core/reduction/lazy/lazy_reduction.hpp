// The lazy Hermite reduction, made into a normal form.
//
// Its remainders have simple poles, and the polynomial reduction confines them. As the basis is not
// integral, a remainder can still be the derivative of something with a pole: of one whose order is
// an exponent. Those derivatives span a finite space, by which the result is divided.
#pragma once

#include "core/algebra/cokernel.hpp"
#include "core/reduction/algebraic/degree_reduction.hpp"
#include "core/reduction/lazy/lazy_hermite.hpp"
#include "core/reduction/own_form/own_remainder.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

class LazyReduction : public Reduction, public WithOwnRemainder {
 public:
  explicit LazyReduction(const System& system);

  OwnRemainder own_remainder(const Element& element) override;
  ScalarVector coordinates(const Element& element) override;
  Element primitive(const Element& derivative) override;

  int enlargements() const { return hermite_.enlargements(); }

 private:
  /// An element whose coordinates were given out. They must stay valid in every later basis.
  struct Promise {
    Element element;
    ScalarVector coordinates;
  };

  TracedBasis& basis() { return hermite_.basis(); }
  Element in_basis(const Element& element) {
    return basis().from_module(over_monic_places(system_, element));
  }
  /// Enlarges the module if it must.
  Element hermite_remainder(const Element& element);
  /// The coordinates of the remainder in the current basis, before the division. No step fails on
  /// the row.
  ScalarVector confine(Element row, Element* primitive);
  /// Sets up all that depends on the basis.
  void adapt_to_basis();
  /// The polar parts that lead with an eigenvector for a positive integer exponent.
  std::vector<Element> hidden_primitives(int place);

  const System& system_;
  LazyHermite<TracedRing> hermite_;
  TracedBasis at_infinity_;
  std::optional<DegreeReduction> degrees_;
  /// The image of a primitive is minus its confined derivative.
  Cokernel<Element> hidden_;
  /// The first `kept_.rank()` of them date from earlier bases, and are independent.
  std::vector<Promise> promises_;
  Echelon kept_;  ///< Their normal forms in the current basis.
};

}  // namespace telescope
