// The rational weak Hermite reduction modulo the image of M (Bostan et al., Algorithm 1).
#pragma once

#include "core/reduction/hermite/indicial.hpp"
#include "core/reduction/hermite/partial_fractions.hpp"

namespace telescope::hermite {

/// It works on the functions whose poles are places of theta's system.
class WeakReduction {
 public:
  /// M is the adjoint of `op`, whose last coefficient is not zero. Theta outlives this.
  WeakReduction(const Theta& theta, UnivariateVector op);

  FractionSplitter& splitter() { return splitter_; }

  /// H(function). The u with `function = H(function) + M(u)` is added to a non-null `preimage`.
  PartialFractions reduce(PartialFractions function, PartialFractions* preimage = nullptr);
  /// M(function).
  PartialFractions image(const PartialFractions& function);

  /// The coefficients of a weakly reduced function: poles before powers of x, and highest first.
  ScalarVector coefficients(const PartialFractions& reduced) const;

  /// The way back.
  PartialFractions from_coefficients(const ScalarVector& coefficients) const;

  /// The u for which the H(M(u)) span the exceptional space (Proposition 3.6).
  std::vector<PartialFractions> exceptional_preimages() const;

 private:
  /// What removes poles of one order at a place P: M at the `x^j / P^k`, and 1 / ind(-k).
  struct PoleStep {
    std::vector<PartialFractions> images;
    Univariate inverse;
  };
  /// What removes one power of x: M at a power, and the inverse of its leading coefficient.
  struct DegreeStep {
    ShiftedPolynomial image;
    Scalar inverse;
  };

  PartialFractions pole_image(int place, int order, const Univariate& digit);
  PoleStep& pole_step(int place, int order);
  void subtract_pole_image(PartialFractions& function, int place, int order,
                           const Univariate& digit);
  const DegreeStep& degree_step(int exponent);
  void reduce_poles(PartialFractions& function, int place, PartialFractions* preimage);
  void reduce_degree(Univariate& polynomial, PartialFractions* preimage);

  const Theta& theta_;
  UnivariateVector op_;
  FractionSplitter splitter_;
  std::vector<Indicial> finite_;
  Indicial infinite_;
  /// The terms that no image starts with: places with orders, and degrees.
  std::vector<std::pair<int, int>> staying_poles_;
  std::vector<int> staying_degrees_;
  std::map<std::pair<int, int>, PoleStep> pole_steps_;
  std::map<int, DegreeStep> degree_steps_;
  Scalar last_leading_;  ///< Of the newest degree step.
  Scalar last_inverse_;
};

}  // namespace telescope::hermite
