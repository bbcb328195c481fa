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

/// An integral basis W that is normal at infinity: `rows` times the places to the powers `scales`.
struct NormalRows {
  UnivariateMatrix rows;
  std::vector<int> scales;
  /// The inverse of `rows` has poles of at most these orders.
  std::vector<int> depths;
  /// The elements x^tau[i] W[i] are a local integral basis at infinity.
  std::vector<int> tau;
};

/// The system has a positive rank. If `inverse` is given, it is set to that of the rows, times the
/// monic places to the powers `depths`.
NormalRows normal_rows(const System& system, UnivariateMatrix* inverse = nullptr);

/// Such a basis with monic places, and its system.
class NormalBasis {
 public:
  /// The system has a positive rank, and outlives this.
  explicit NormalBasis(const System& original);

  /// The system of W, with the same places made monic.
  const System& system() const { return system_; }
  const std::vector<int>& tau() const { return basis_.tau; }

  /// From the module's basis to W. A pole may come out negative.
  Element from_module(const Element& element) const;
  Element to_module(const Element& element) const;

 private:
  void find_system();

  const System& original_;
  System system_;
  UnivariateMatrix inverse_;
  NormalRows basis_;
};

}  // namespace integral_basis
}  // namespace telescope
