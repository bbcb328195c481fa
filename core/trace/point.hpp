// Values of polynomials and fractions over Z at a point with coordinates in K.
#pragma once

#include <map>
#include <unordered_map>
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
  std::vector<Scalar> coefficients(const Polynomial& polynomial);

 private:
  friend class TaylorSeries;

  struct Hash {
    std::size_t operator()(const Exponents& exponents) const;
  };
  using Table = std::unordered_map<Exponents, Scalar, Hash>;

  const Scalar& monomial(const Exponents& exponents);
  /// One term of a monomial's Taylor series. `known` is the table for these orders.
  const Scalar& taylor_term(Table& known, const Exponents& exponents, const Exponents& orders);
  /// Detached if the point is.
  Scalar constant(const fmpz* value) const;

  Trace* trace_;
  std::vector<Scalar> coordinates_;
  Table monomials_;
  std::map<Exponents, Table> taylor_terms_;  ///< By their orders.
  std::map<Polynomial, Scalar> inverses_;
};

/// The Taylor series at a point of a polynomial that has one variable more, in front. Its terms
/// share the polynomial's integers, so that a program holds each once.
class TaylorSeries {
 public:
  /// Both outlive this.
  TaylorSeries(const Polynomial& polynomial, Point& point)
      : polynomial_(&polynomial), point_(&point) {}

  /// The coefficients of the first variable's powers in one term, lowest first. `orders` has the
  /// exponents of that term for the first few coordinates.
  std::vector<Scalar> term(const Exponents& orders);

 private:
  const Polynomial* polynomial_;
  Point* point_;
  std::vector<Scalar> integers_;  ///< Kept from the first term past the value on.
};

}  // namespace telescope
