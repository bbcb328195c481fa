// Square matrices over the residue field L of a place. They act on rows, from the right.
//
// Eigenvalues are never computed: everything goes through polynomials over K.
#pragma once

#include "core/algebra/residue_field.hpp"

namespace telescope::integral_basis {

UnivariateMatrix zero_matrix(std::size_t size);
bool is_zero_matrix(const UnivariateMatrix& matrix);

/// Adds `factor * term` to `sum`.
void add_scaled(UnivariateMatrix& sum, const Scalar& factor, const UnivariateMatrix& term);
/// Adds `a * b` to `sum`, or subtracts it.
void add_product(const ResidueField& field, UnivariateMatrix& sum, const UnivariateMatrix& a,
                 const UnivariateMatrix& b, bool subtract = false);
UnivariateMatrix evaluate(const ResidueField& field, const Univariate& polynomial,
                          const UnivariateMatrix& matrix);

/// The monic polynomial over K of least degree that annihilates the matrix.
Univariate minimal_polynomial(const ResidueField& field, const UnivariateMatrix& matrix);
/// Of a monic polynomial: the product of its distinct irreducible factors.
Univariate radical(const Univariate& polynomial);

/// A matrix as S + N, with S semisimple, N nilpotent and SN = NS.
class JordanSplit {
 public:
  /// `minimal` is the minimal polynomial of the matrix. The field outlives this.
  JordanSplit(const ResidueField& field, UnivariateMatrix matrix, const Univariate& minimal);

  const UnivariateMatrix& semisimple() const { return semisimple_; }

  /// Subtracts from `term` a commutator `matrix * X - X * matrix` such that the rest commutes with
  /// S, and returns X.
  UnivariateMatrix make_commute(UnivariateMatrix& term);

 private:
  bool commutes(const UnivariateMatrix& term) const;
  /// An X such that `term - (S X - X S)` commutes with S.
  UnivariateMatrix divide_by_commutator(const UnivariateMatrix& term);

  const ResidueField& field_;
  UnivariateMatrix matrix_;
  UnivariateMatrix semisimple_;
  /// The minimal polynomial m of S, and the inverse of m' modulo m.
  Univariate radical_;
  Univariate slope_inverse_;
  /// The inverse of m'(S). It is empty until it is needed.
  UnivariateMatrix slope_inverse_at_semisimple_;
};

}  // namespace telescope::integral_basis
