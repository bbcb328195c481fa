// A basis w of a module of algebraic functions over k(t), and the changes that improve it.
//
// Such a basis differs from the module's own only at the places. Where `w' = (M / D) w` has a
// simple pole, its residue is diagonalizable, since algebraic functions have no logarithms, and its
// eigenvalues are rational: the exponents. The w_i are integral there if no exponent is negative,
// and a local integral basis if all exponents lie in [0, 1).
#pragma once

#include <map>
#include <optional>

#include "core/algebra/row_over_places.hpp"
#include "core/algebra/subspace.hpp"
#include "core/arithmetic/fraction.hpp"

namespace telescope {

/// Rows that share their poles. In a basis and its rows, poles may be negative.
template <class Value>
struct MatrixOverPlaces {
  RowsOf<Value> numerators;
  std::vector<int> poles;
};

/// `Ring` is TracedRing or MonomialRing.
template <class Ring>
class AlgebraicBasis {
 public:
  using Value = typename Ring::Value;
  using Field = typename Ring::Residues;
  using Vector = std::vector<Value>;
  using Row = RowOverPlaces<Value>;
  using Matrix = MatrixOverPlaces<Value>;
  using Subspace = std::vector<PivotedRow<Value>>;

  /// The basis of the module itself. The places are monic, and each has a pole of order at least 1
  /// in the connection. Those at which anything is done are irreducible.
  AlgebraicBasis(Ring ring, const Vector& places, Matrix connection);

  const Ring& ring() const { return ring_; }
  int rank() const { return connection_.numerators.size(); }
  int places() const { return fields_.size(); }
  const Field& field(int place) const { return fields_[place]; }
  /// The product of the places to these powers, none of which is negative.
  const Value& product(const std::vector<int>& exponents);

  /// M / D.
  const Matrix& connection() const { return connection_; }
  const Value& denominator() { return product(connection_.poles); }
  /// D / q, for the place q.
  const Value& cofactor(int place);
  /// D q' / q.
  Value logarithmic_derivative(int place) {
    return ring_.derive(field(place).modulus()) * cofactor(place);
  }
  /// At a simple pole: M divided by that, modulo the place.
  const RowsOf<Value>& residue(int place);
  /// Row i is `D q^order (w_i / q^order)'`.
  RowsOf<Value> pole_derivatives(int place, int order);
  /// At a simple pole: the distinct eigenvalues of the residue.
  const FractionVector& exponents(int place);
  /// The row times a polynomial in the residue, which has rational coefficients, lowest first.
  Vector times_residue(int place, const Vector& row, const FractionVector& polynomial);
  /// The sum of the eigenspaces of the exponents that are not listed.
  Subspace eigenspaces_but(int place, const FractionVector& exponents);

  /// Row i is w_i in the basis of the module.
  const Matrix& in_module() const { return in_module_; }
  /// The inverse matrix.
  const Matrix& module_in_basis() const { return module_in_basis_; }
  Row to_module(const Row& row) const { return times(row, in_module_); }
  Row from_module(const Row& row) const { return times(row, module_in_basis_); }

  /// The same row with poles of at least these orders.
  Row raised(Row row, std::vector<int> poles);
  /// `sum` may be a default Row.
  void add(Row& sum, Row term);

  /// Adds `factor * w_source` to `w_target`.
  void shear(int target, int source, const Value& factor);
  /// Each vector of the subspace replaces the basis element at its pivot.
  void adopt(const Subspace& subspace);
  /// Multiplies each w_i by the place to the power `powers[i]`.
  void scale(int place, const std::vector<int>& powers);
  /// Adds the vectors of the subspace, divided by the place, to the k[t]-module that w spans.
  void enlarge(int place, const Subspace& subspace);

 private:
  static Row times(const Row& row, const Matrix& matrix);
  /// Multiplies entry (i, j) by the place to the power `rows[i] - columns[j]`, and leaves the
  /// lowest pole that is not below `least_pole`.
  void rescale(Matrix& matrix, int place, const std::vector<int>& rows,
               const std::vector<int>& columns, int least_pole);
  const Value& place_power(int place, int exponent);

  Ring ring_;
  std::vector<Field> fields_;
  Matrix connection_;
  Matrix in_module_;
  Matrix module_in_basis_;
  std::map<std::vector<int>, Value> products_;
  std::map<int, RowsOf<Value>> residues_;
  std::map<int, FractionVector> exponents_;
};

/// The monic polynomial with these roots, lowest coefficient first.
FractionVector polynomial_with_roots(const FractionVector& roots);

/// Those of the exponents that are integers. Throws InputError if one is past the limit.
std::vector<int> integer_exponents(const FractionVector& exponents);

}  // namespace telescope
