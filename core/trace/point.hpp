// Values of polynomials and fractions over Z at a point with coordinates in K.
#pragma once

#include <map>
#include <vector>

#include "core/arithmetic/fraction.hpp"
#include "core/trace/scalar.hpp"

namespace telescope {

/// Remembers the monomials and denominators that it has evaluated, so a term costs one instruction.
class Point {
 public:
  Point(Trace& trace, std::vector<Scalar> coordinates)
      : trace_(&trace), coordinates_(std::move(coordinates)) {}
  /// The point whose coordinates are the next `count` inputs of the trace.
  static Point of_inputs(Trace& trace, int count);
  /// A random point, for computations that leave no program.
  static Point detached(Trace& trace, int count);

  Trace& trace() const { return *trace_; }
  const std::vector<Scalar>& coordinates() const { return coordinates_; }

  /// The argument has as many variables as the point has coordinates.
  Scalar value(const Polynomial& polynomial);
  Scalar value(const Fraction& fraction);
  /// The polynomial has one variable more, in front. Gives the coefficients of that variable's
  /// powers, lowest first.
  std::vector<Scalar> coefficients(const Polynomial& polynomial) {
    return taylor_coefficients(polynomial, {});
  }
  /// The same for one term of the polynomial's Taylor series at the point. `orders` has the
  /// exponents of that term for the first few coordinates.
  std::vector<Scalar> taylor_coefficients(const Polynomial& polynomial, const Exponents& orders);

 private:
  const Scalar& monomial(const Exponents& exponents);
  void add_term(Scalar& sum, const fmpz* coefficient, const Exponents& exponents);

  Trace* trace_;
  std::vector<Scalar> coordinates_;
  std::map<Exponents, Scalar> monomials_;
  std::map<Polynomial, Scalar> inverses_;
};

}  // namespace telescope
