// The generalized Hermite reduction: the weak one, then elimination with the exceptional space.
// See A. Bostan, F. Chyzak, P. Lairez, B. Salvy, Generalized Hermite reduction, creative
// telescoping and definite integration of D-finite functions (2018), section 3.
#pragma once

#include "core/algebra/cokernel.hpp"
#include "core/reduction/hermite/weak_reduction.hpp"

namespace telescope::hermite {

/// A canonical form modulo the M(u) for which u has its poles at the places, and modulo any images
/// that are added. All of those are added before the first function is reduced.
class CanonicalForm {
 public:
  /// M is the adjoint of `op`, whose last coefficient is not zero. Theta outlives this.
  CanonicalForm(const Theta& theta, UnivariateVector op);

  /// Adds an M(u) whose u has a pole elsewhere, although M(u) has none.
  void add_image(Function image);

  /// The canonical form [function].
  Function remainder(Function function);
  /// The coefficients of it that can be other than zero. Their
  /// number is always the same.
  ScalarVector coordinates(Function function);

  /// For a function that reduces to zero: the weights of the added images, in their order, whose
  /// subtraction leaves one that has a preimage.
  ScalarVector added_weights(Function function);
  /// A u with its poles at the places and `M(u) = function`, given that there is one.
  Function preimage(Function function);

 private:
  /// Where an image comes from: a u with its poles at the places, or the added image of a number.
  struct Source {
    PartialFractions function;
    std::optional<std::size_t> added;
  };

  ScalarVector weak_coefficients(PartialFractions function);
  ScalarVector canonical_coefficients(Function function);

  const Theta& theta_;
  WeakReduction weak_;
  Cokernel<Source> exceptional_;
  std::size_t added_ = 0;
  std::optional<std::vector<std::size_t>> free_columns_;
};

}  // namespace telescope::hermite
