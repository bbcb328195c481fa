// The shift of a sum's variable on K[k]: k -> k + 1, or X -> q X for X = q^k.
#pragma once

#include "core/reduction/system.hpp"

namespace telescope {

/// Singular points of one orbit may be this many steps apart, and an exponent at infinity may be
/// this large. The work grows with the square.
constexpr int kMostSteps = 2500;

/// Throws InputError past that limit. `what` starts the message.
void require_steps_in_range(std::int64_t steps, const std::string& what);

class Step {
 public:
  /// The point has the values of the variables after k.
  Step(const Variables& variables, const Point& point);
  explicit Step(const System& system) : Step(system.module->variables, *system.point) {}

  Trace& trace() const { return *trace_; }
  /// Whether it is that of a q-sum.
  bool multiplies() const { return !powers_.empty(); }
  /// `q^exponent`; 1 in an ordinary sum.
  Scalar base_power(int exponent);

  Univariate operator()(const Univariate& polynomial);
  UnivariateVector operator()(UnivariateVector row);

  /// The integers i for which the polynomial vanishes at i, or at q^i, in increasing order.
  std::vector<std::int64_t> integer_zeros(const Univariate& polynomial) const;
  /// The counts of steps that take an irreducible polynomial to a factor of another, likewise.
  std::vector<std::int64_t> steps_to_factors(const Univariate& place,
                                             const Univariate& polynomial) const;

 private:
  Trace* trace_;
  ScalarVector powers_;          ///< 1, q, q^2, ...
  ScalarVector inverse_powers_;  ///< 1, 1/q, ...
};

/// The first place of each orbit.
std::vector<int> starts_of_orbits(const System& system);

/// Up to its sign, and detached.
Univariate detached_determinant(Trace& trace, UnivariateMatrix matrix);

/// `G(k+1) - G(k)`, for an element without a pole at the end of an orbit.
Element difference_of(const System& system, const Element& element);

}  // namespace telescope
