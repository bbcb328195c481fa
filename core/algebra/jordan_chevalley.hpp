// The Jordan-Chevalley decomposition of a matrix over a residue field, without its eigenvalues.
#pragma once

#include "core/algebra/residue_matrix.hpp"

namespace telescope {

/// A matrix as S + N, with S semisimple, N nilpotent and SN = NS.
class JordanChevalley {
 public:
  /// `minimal` is the minimal polynomial of the matrix. The field outlives this.
  JordanChevalley(const ResidueField& field, UnivariateMatrix matrix, const Univariate& minimal);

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
  Univariate squarefree_;
  Univariate derivative_inverse_;
  /// The inverse of m'(S). It is empty until it is needed.
  UnivariateMatrix derivative_inverse_at_semisimple_;
};

}  // namespace telescope
