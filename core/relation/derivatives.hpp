// The derivatives, or shifts, v_0, v_1, ... of the integrand modulo a prime.
#pragma once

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

/// Holds `v_i = w_i / d_i`, up to one factor common to all i, with rows w_i of polynomials.
///
/// For a derivation d_i = Q^i and `w_(i+1) = Q w_i' + w_i (P - i Q' - Q s'/s)`. For a shift
/// `d_(i+1)(t) = d_i(t + 1) Q(t)` from d_0 = s, and `w_(i+1)(t) = w_i(t + 1) P(t)`.
/// All polynomials are in the stretched variable.
class Derivatives {
 public:
  using In = VectorField::In;

  /// Throws Unlucky if the prime divides a denominator.
  Derivatives(const ClearedConnection& connection, StretchedVariable& variable,
              RelationWorkspace& workspace);

  /// How many rows there are; at first one.
  std::size_t count() const { return lengths_.size(); }
  void extend();

  /// The common length of the entries of w_i; the longest has no leading zero.
  std::size_t length(std::size_t i) const { return lengths_[i]; }
  In entry(std::size_t i, std::size_t column) const {
    const BalancedVector& row = workspace_->rows[i];
    return {row.data() + column * strides_[i], lengths_[i]};
  }
  /// Gives `values[i]` the values of d_i at `points` points from `first` on, for all rows.
  void evaluate_denominators(Rows values, std::size_t first, std::size_t points) const;
  /// The d_i at the probe.
  BalancedVector denominators_at_probe() const;

 private:
  void transform_matrix();
  void subtract_from_diagonal(const BalancedVector& values);
  /// Adds the row `row * P + slope * Q`, with P as it now stands. `slope` may be null.
  void append_product(ConstRows row, ConstRows slope, std::size_t length);
  Rows append_row(std::size_t length);
  void trim_last_row();

  const ClearedConnection* connection_;
  Transform* transform_;
  VectorField field_;
  RelationWorkspace* workspace_;
  StretchedVariable* variable_;

  /// Long rows are multiplied piece by piece, in transforms of one size.
  std::size_t degree_ = 0;
  std::size_t size_ = 0;
  BalancedVector denominator_values_;
  BalancedVector slope_values_;  ///< Of Q'.

  std::vector<std::size_t> lengths_;
  std::vector<std::size_t> strides_;
  BalancedVector denominator_;
  std::vector<BalancedVector> shifted_denominators_;  ///< The d_i, for a shift.
};

}  // namespace telescope
