// Polynomials modulo a prime in the variable u = t / stretch.
#pragma once

#include "core/modular/digits.hpp"
#include "core/modular/transform.hpp"

namespace telescope {

/// The random choices of the work at one prime. Neither is zero.
struct RelationPoints {
  /// The samples are at t = stretch times the roots of unity, and so have nothing to do with poles.
  Residue stretch;
  /// The value of u at which the order is found and the relation is checked. If it is not a square,
  /// it also shows the power of t in the leading coefficient.
  Residue check;
};

/// Its tables grow with the polynomials that it meets.
class StretchedVariable {
 public:
  using In = VectorField::In;

  StretchedVariable(Transform& transform, const RelationPoints& points);

  Transform& transform() const { return *transform_; }

  /// From integer coefficients in t to u, without leading zeros.
  BalancedVector image(const DigitTable& polynomial);
  /// From t to u, and back.
  void stretch(std::span<Balanced> polynomial);
  void unstretch(std::span<Balanced> polynomial);

  Balanced at_check(In polynomial);
  /// The derivative in t, and the polynomial at t + 1. Both have the length of the argument.
  void differentiate(Balanced* out, In polynomial);
  void shift(Balanced* out, In polynomial);

 private:
  /// The powers of one number.
  struct Powers {
    Balanced base;
    BalancedVector table;
  };
  const Balanced* at_least(Powers& powers, std::size_t count) const;
  void prepare_shift(std::size_t length);

  Transform* transform_;
  VectorField field_;
  BalancedVector base_powers_;
  Powers stretch_;
  Powers shrink_;  ///< Of 1 / stretch.
  Powers check_powers_;
  BalancedVector multiples_;  ///< Entry k is (k + 1) / stretch.
  BalancedVector factorials_;
  BalancedVector inverse_factorials_;
  BalancedVector exponential_values_;  ///< The transform of the reversed series exp(u / stretch).
};

}  // namespace telescope
