// The derivatives, or shifts, of the integrand modulo a prime, as rows of polynomials.
#pragma once

#include <memory>
#include <vector>

#include "core/relation/cleared_connection.hpp"
#include "core/relation/stretched_variable.hpp"

namespace telescope {

/// The large arrays of the work at one prime. A thread keeps them for the next, because fresh pages
/// would cost a good part of the time.
struct RelationWorkspace {
  std::vector<BalancedVector> rows;
  BalancedVector matrix;
  BalancedVector operands;
  BalancedVector blocks;
  BalancedVector values;

  /// Gives an array at least `size` numbers; what it held may be lost.
  static Balanced* room(BalancedVector& array, std::size_t size) {
    if (array.size() < size) array = BalancedVector(size);
    return array.data();
  }
};

/// Rows w_0, w_1, ... of polynomials, and operators L_i of order i with `w_i = L_i v` up to one
/// factor common to all i. All polynomials are in the stretched variable.
class Derivatives {
 public:
  using In = VectorField::In;

  virtual ~Derivatives() = default;

  /// How many rows there are; at first one.
  std::size_t count() const { return lengths_.size(); }
  /// Adds a row. Returns false if this way to make them does not apply to the connection.
  virtual bool extend() = 0;
  /// A guess at the length of the coefficients, if the last row completes the relation.
  virtual std::size_t likely_length() const { return lengths_.back(); }

  /// The entries of one row have the same length; the longest has no leading zero.
  In entry(std::size_t i, std::size_t column) const {
    return {workspace_->rows[i].data() + column * strides_[i], lengths_[i]};
  }
  /// The coefficients of L_i, lowest first. Zero has no terms.
  const std::vector<BalancedVector>& operator_of(std::size_t i) const { return operators_[i]; }

 protected:
  /// Makes w_0 = w. Throws Unlucky if the prime divides a denominator.
  Derivatives(const ClearedConnection& connection, StretchedVariable& variable,
              RelationWorkspace& workspace);

  std::size_t rank() const { return connection_->rank(); }
  /// The length of the longest entry of P.
  std::size_t matrix_length() const;
  /// Takes the values of P at the first `points` points; for a derivation, of P - Q s'/s.
  void evaluate_matrix(std::size_t points);
  void subtract_from_diagonal(const BalancedVector& values);
  /// At the first of those points and for `count` rows: `products = rows * P + products * Q` for a
  /// derivation, and `products = rows * P` for a shift.
  void multiply_by_matrix(Rows rows, Rows products, std::size_t count, std::size_t points) const;
  /// Adds a row of zeros; once it is filled, `trim_last_row` drops its leading zeros.
  Rows append_row(std::size_t length);
  void trim_last_row();

  const ClearedConnection* connection_;
  StretchedVariable* variable_;
  Transform* transform_;
  VectorField field_;
  RelationWorkspace* workspace_;
  BalancedVector denominator_;  ///< Q.
  std::vector<std::vector<BalancedVector>> operators_;

 private:
  BalancedVector integrand_poles_;
  BalancedVector denominator_values_;
  std::vector<std::size_t> lengths_;
  std::vector<std::size_t> strides_;
};

/// Applies to any connection. For a derivation L_i = Q^i D^i, so that
/// `w_(i+1) = Q w_i' + w_i (P - Q s'/s - i Q')`. For a shift L_i = d_i S^i with d_0 = s and
/// `d_(i+1)(t) = d_i(t + 1) Q(t)`, so that `w_(i+1)(t) = w_i(t + 1) P(t)`.
std::unique_ptr<Derivatives> plain_derivatives(const ClearedConnection& connection,
                                               StretchedVariable& variable,
                                               RelationWorkspace& workspace);

/// Applies to a derivation if Q = f g, where P has rank one modulo the connection's `simple_pole`
/// f. So it is at the discriminant of a generic family. The degrees then grow as if Q were g.
///
/// Let E be the map `w -> Q w' + w (P - Q s'/s)`, and w_1 = E w_0. Modulo f, all values of E are
/// multiples of w_1. So there are polynomials m_i that make `w_(i+1) = (E w_i - m_i w_1) / f`
/// exact, and then `L_(i+1) = g (D L_i - m_i D)` from L_1 = Q D.
std::unique_ptr<Derivatives> saturated_derivatives(const ClearedConnection& connection,
                                                   StretchedVariable& variable,
                                                   RelationWorkspace& workspace);

}  // namespace telescope
