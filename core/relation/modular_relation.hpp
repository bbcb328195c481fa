// The relation c_0 v_0 + ... + c_r v_r = 0 of least order, modulo one prime.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "core/relation/derivatives.hpp"

namespace telescope {

/// What one prime teaches about the others. It is a hint: it changes their cost, not their result.
struct RelationShape {
  /// The number of coefficients of each c_i; none if nothing is known. An unlucky prime gives
  /// fewer lengths, or as many with a smaller sum.
  std::vector<std::size_t> lengths;
  /// If there are any: c_r is the Wronskian of the w_i times the pole factors to these powers. Then
  /// half as many points suffice, and no rational interpolation is needed.
  std::vector<std::int64_t> exponents;
  /// Whether the w_i were those of `saturated_derivatives`.
  bool is_saturated = false;

  std::size_t coefficients() const;
  static auto fields(auto& self) {
    return std::tie(self.lengths, self.exponents, self.is_saturated);
  }
};

/// The c_i have no common factor, and c_r is monic.
struct ModularRelation {
  RelationShape shape;
  BalancedVector coefficients;  ///< Those of c_0, lowest first; then those of c_1, ...
};

/// Replaces the values of a c_i at the first points by its coefficients in t, without leading
/// zeros. Returns its value at the check point.
Balanced coefficient_from_values(StretchedVariable& variable, BalancedVector& values);

/// The work at one prime with one choice of points. Any step may throw Unlucky.
class RelationAtPrime {
 public:
  RelationAtPrime(const ClearedConnection& connection, const Modulus& modulus,
                  const RelationPoints& points, RelationWorkspace& workspace);
  RelationAtPrime(const RelationAtPrime&) = delete;
  RelationAtPrime& operator=(const RelationAtPrime&) = delete;

  const VectorField& field() const { return transform_.field(); }

  /// The first step: adds derivatives until they are dependent at the check point. Returns false if
  /// that takes an order above `max_order`, which is then so over Q too.
  bool find_order(std::size_t max_order, const RelationShape& hint);
  std::size_t order() const { return columns_.size(); }
  /// The second step. The relation that it gives holds at the check point.
  ModularRelation relation(const RelationShape& hint);

  // Before the second step, if others share its work and the hint has no exponents.
  /// At how many points it starts.
  std::size_t first_count(const RelationShape& hint) const;
  /// `order() + 1` residues for each of the points from `first` on.
  std::vector<Residue> samples_at(std::size_t first, std::size_t points);
  /// Takes those for the next points.
  void adopt_samples(std::span<const Residue> samples);

  // In place of the second step, for a block of the points.
  /// Whether the hint has exponents, and they are for this order and these rows.
  bool fits(const RelationShape& hint) const;
  /// If the hint is true: the values of each c_i, up to one constant, at the points from `first`
  /// on.
  std::vector<BalancedVector> coefficient_values(const RelationShape& hint, std::size_t first,
                                                 std::size_t points);
  /// c_i / c_r at the check point.
  Balanced check_ratio(std::size_t i) const { return check_ratios_[i]; }

 private:
  /// As `find_order`; none if the derivatives cannot be made in their way.
  std::optional<bool> eliminate_at_check(std::size_t max_order);
  /// Given the a_i with `a_0 w_0 + ... + w_r = 0` at the check point.
  void set_check_ratios(const Balanced* dependency);
  /// Solves at the points up to `count`.
  void sample(std::size_t count) { sample(wronskian_.size(), count); }
  void sample(std::size_t first, std::size_t count);
  void sample_block(std::size_t first, std::size_t points);
  BalancedVector leading_values(const RelationShape& hint, std::size_t first, std::size_t points);
  std::optional<ModularRelation> by_wronskian(const RelationShape& hint);
  std::optional<ModularRelation> by_interpolation(std::size_t count);
  /// None if c_r is not the Wronskian times powers of the pole factors.
  std::vector<std::int64_t> learn_exponents(const ModularRelation& relation);
  /// Given the values of c_r at enough points; none if the result fails at the check point.
  std::optional<ModularRelation> from_leading_values(const BalancedVector& leading);

  const ClearedConnection* connection_;
  RelationWorkspace* workspace_;
  Transform transform_;
  StretchedVariable variable_;
  std::unique_ptr<Derivatives> derivatives_;
  bool is_saturated_ = false;

  /// For every k, the first k of these columns of w_0 .. w_(k-1) are independent.
  std::vector<std::size_t> columns_;
  /// The c_i / c_r and that minor of the w_i, at the check point and at the sampled points.
  BalancedVector check_ratios_;
  Balanced check_wronskian_ = 1;
  std::vector<BalancedVector> ratios_;
  BalancedVector wronskian_;
  bool has_adopted_ = false;
};

}  // namespace telescope
