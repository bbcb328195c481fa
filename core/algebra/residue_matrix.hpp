// Square matrices over the residue field L of a place. They act on rows, from the right.
//
// Eigenvalues are never computed: everything goes through polynomials over K.
#pragma once

#include "core/algebra/residue_field.hpp"

namespace telescope {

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

}  // namespace telescope
