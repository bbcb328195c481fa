// Integral bases of D-finite functions (Chen, Du, Kauers 2023, section 2).
//
// The valuation of a term z^r exp(p) log(z)^k depends on r alone, and is r if r is rational. The
// other exponents at the roots of a place fall into classes modulo Q. In each class the lowest
// exponent that occurs in the module's basis has valuation 0, and r + s has that of r plus s.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope {

/// A basis over K[x] of the elements that are integral at all finite places, as rows in the
/// module's basis. It is in Hermite form: lower triangular, with monic numerators on the diagonal,
/// and with a lower degree in each entry than in the diagonal entry above it.
RationalFunctionMatrix dfinite_integral_basis(const System& system);

namespace integral_basis {

/// An integral basis W that is normal at infinity.
class NormalBasis {
 public:
  /// The system has a positive rank, and outlives this.
  explicit NormalBasis(const System& original);

  /// The system of W, with the same places made monic.
  const System& system() const { return system_; }
  /// The elements x^tau[i] W[i] are a local integral basis at infinity.
  const std::vector<int>& tau() const { return tau_; }

  /// From the module's basis to W. A pole may come out negative.
  Element from_module(const Element& element) const;
  Element to_module(const Element& element) const;

 private:
  void normalize_at_infinity();
  void find_system();

  const System& original_;
  System system_;
  /// W is `rows_` times the places to the powers `scales_`.
  UnivariateMatrix rows_;
  std::vector<int> scales_;
  /// The inverse of `rows_` is `inverse_` over the places to the powers `depths_`.
  UnivariateMatrix inverse_;
  std::vector<int> depths_;
  std::vector<int> tau_;
};

}  // namespace integral_basis
}  // namespace telescope
