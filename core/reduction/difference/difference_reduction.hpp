// The reduction modulo differences G(k+1) - G(k), on the first-order system itself.
//
// An element equals its shift modulo differences, and the shift moves a pole one step along its
// orbit, while it adds no other pole than those of the system's denominator D. So all poles beyond
// D are swept to the ends of their orbits, and what is left over D is a polynomial row.
//
// A primitive of such an element has no pole at the end of an orbit, or its shift would have one
// past it; and its first pole in an orbit lies within D. So the differences that the sweep misses
// are those of polynomials, and one for each polar part within D: that part less its sweep.
#pragma once

#include "core/algebra/cokernel.hpp"
#include "core/algebra/local_ring.hpp"
#include "core/reduction/difference/polynomial_quotient.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

class DifferenceReduction : public Reduction {
 public:
  explicit DifferenceReduction(const System& system);

  ScalarVector coordinates(const Element& element) override;
  Element primitive(const Element& difference) override;
  /// A basis of the elements whose difference is zero.
  std::vector<Element> constants();

 private:
  /// The element `over_denominator / D`, plus a polar part at each place.
  struct Parts {
    PolarPart over_denominator;  ///< Its place is the origin, and only in a q-sum has it an order.
    std::map<int, PolarPart> polar;
  };

  /// What it takes to split the poles beyond D at one place from a fraction.
  struct Splitter {
    LocalRing ring;
    Univariate inverse;  ///< Of the other places' product.
  };

  const Univariate& product(std::vector<int> poles);
  void add_part(PolarPart& sum, int place, const Scalar& weight, const PolarPart& part);
  void add_parts(Parts& sum, const Scalar& weight, const Parts& parts);
  /// Adds a fraction over monic places, whose poles include those of D.
  void add_fraction(Parts& sum, Element fraction);
  Parts split(const Element& element);
  /// Gives the coordinates before the missed differences are divided out. What it has taken away is
  /// the difference of `primitive`, unless that is null.
  ScalarVector sweep(Parts parts, Element* primitive);
  void set_coordinate(ScalarVector& coordinates, int place, std::size_t index, const Scalar& value);
  /// The polynomial less the polar parts.
  Element assemble(const PolarPart& polynomial, const std::map<int, PolarPart>& polar);
  void add_missed_differences(int place);
  /// Adds a combination of the missed differences' zeros.
  void add_zeros(Parts& sum, const Scalar& factor, const Cokernel<Parts>::Combination& zeros);

  const System& system_;
  Step step_;
  UnivariateVector places_;  ///< Monic, as is D.
  Univariate denominator_;
  UnivariateMatrix matrix_;
  int origin_ = -1;         ///< The place that the step of a q-sum keeps.
  std::vector<int> route_;  ///< The other places, each before its next.
  PolynomialQuotient polynomials_;
  /// Each preimage is zero, written as a polar part less the same over D.
  Cokernel<Parts> missed_;
  std::map<std::vector<int>, Univariate> products_;
  std::map<std::pair<int, std::vector<int>>, Splitter> splitters_;
  /// A coordinate gets its number when it first occurs. The key is a place and an index there.
  std::map<std::pair<int, std::size_t>, std::size_t> columns_;
};

}  // namespace telescope
