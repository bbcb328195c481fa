// The generalized Hermite reduction: the weak one, then elimination with the exceptional space.
// See A. Bostan, F. Chyzak, P. Lairez, B. Salvy, Generalized Hermite reduction, creative
// telescoping and definite integration of D-finite functions (2018), section 3.
#pragma once

#include "core/algebra/echelon.hpp"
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

  std::size_t exceptional_dimension() const { return exceptional_.rank(); }

  /// [function]: the paper's canonical form.
  Function reduce(Function function);
  /// Those of its coefficients that can be other than zero. Their number is always the same.
  ScalarVector coordinates(Function function);

  /// For a function that reduces to zero: the weights of the added images, in their order, whose
  /// subtraction leaves one that has a preimage.
  ScalarVector added_weights(Function function);
  /// A u with its poles at the places and `M(u) = function`, given that there is one.
  Function preimage(Function function);

 private:
  ScalarVector weak_coefficients(PartialFractions function);

  const Theta& theta_;
  WeakReduction weak_;
  Echelon exceptional_;
  /// Of the first rows of `exceptional_`. The others are added images.
  std::vector<PartialFractions> preimages_;
  std::vector<bool> is_added_row_;
  std::optional<std::vector<std::size_t>> free_columns_;
};

}  // namespace telescope::hermite
