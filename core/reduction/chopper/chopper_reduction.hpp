// Van der Hoeven's head and tail reductions, made into a normal form (his section 7).
//
// The derivatives that the confinement misses span a finite space, by which its result is divided.
#pragma once

#include "core/algebra/cokernel.hpp"
#include "core/reduction/chopper/confinement.hpp"
#include "core/reduction/chopper/rescaling.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

class ChopperReduction : public Reduction {
 public:
  explicit ChopperReduction(const System& system);

  ScalarVector coordinates(const Element& element) override {
    return coordinates_by(confinement_, element);
  }
  std::vector<ScalarVector> coordinates_of_all(std::span<const Element> elements) override;
  Element primitive(const Element& derivative) override;
  std::size_t coordinate_limit(std::size_t leading) const override {
    return std::max(leading, missed_.images().width());
  }

  /// A basis of the elements whose derivative is zero.
  std::vector<Element> constants();

 private:
  using Parts = Confinement::Parts;

  ScalarVector coordinates_by(Confinement& confinement, const Element& element) const;
  /// `primitive` minus a combination of the missed ones, in the original basis.
  Element assemble(Parts primitive, const Cokernel<Parts>::Combination& missed);

  RescaledSystem rescaled_;
  const System& system_;  ///< The rescaled one.
  Confinement confinement_;
  /// The image of a primitive is minus its confined derivative.
  Cokernel<Parts> missed_;
};

/// Whether an element is no derivative even among the Laurent series at a place.
bool has_residue(const System& system, int place, const Element& element);

}  // namespace telescope
