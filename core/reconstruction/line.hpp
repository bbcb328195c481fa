// Interpolation of polynomials and fractions from their values along a line.
#pragma once

#include <optional>

#include "core/modular/euclid.hpp"
#include "core/reconstruction/points.hpp"

namespace telescope::reconstruction {

/// A fraction in the parameter t of a line, in lowest terms and with a monic denominator.
struct LineFraction {
  Coefficients numerator;
  Coefficients denominator;

  static auto fields(auto& self) { return std::tie(self.numerator, self.denominator); }
};

/// How many points of a line determine and confirm a fraction whose two degrees add up to
/// `degrees`.
std::size_t line_points_for(std::size_t degrees);
/// The next number of points to try when `points` were too few; the first for zero.
std::size_t more_line_points(std::size_t points);

/// Interpolates at the first points of a line. Those from 1 on are roots of unity, so a truncated
/// transform does the work. Point 0 is random, and confirms the answer.
class LineInterpolator {
 public:
  explicit LineInterpolator(const PointSet& line);

  const VectorField& field() const { return transform_.field(); }

  /// The value at each point of a polynomial in t of any degree.
  BalancedVector values(VectorField::In polynomial);
  /// Both take one value for each point, and give nothing if the points are too few.
  std::optional<BalancedVector> polynomial(VectorField::In values);
  /// Throws Inconsistent if a fraction fits all values but a few.
  std::optional<LineFraction> fraction(VectorField::In values);

 private:
  /// The polynomial of least degree through the values from 1 on.
  BalancedVector interpolant(VectorField::In values);
  Balanced at_check(VectorField::In polynomial) const;

  Transform transform_;
  /// The numbers of roots of unity that fill transforms, and of those that are left over.
  std::size_t head_;
  std::size_t tail_;
  BalancedVector head_vanishing_;
  /// The Lagrange basis of the tail, over the value there of the head's vanishing polynomial.
  BalancedVector tail_basis_;
  BalancedVector vanishing_;
  BalancedVector check_powers_;  ///< Of t at point 0.
};

}  // namespace telescope::reconstruction
