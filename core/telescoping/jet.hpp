// Taylor series in the differential parameters, with coefficients in K[x].
//
// A derivative in t cannot be taken after t has a value, so polynomials are expanded around the
// point before they are multiplied. A coefficient is computed when it is first asked for.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "core/algebra/univariate.hpp"
#include "core/trace/point.hpp"

namespace telescope {

/// An immutable series; copies share their coefficients. The default is zero.
class Jet {
 public:
  Jet() = default;

  /// A polynomial in x and the point's variables, of which the first `directions` vary. The point
  /// outlives the series.
  static Jet of(std::shared_ptr<const Polynomial> polynomial, Point& point, int directions);
  static Jet constant(const Scalar& value, int directions);
  static Jet sum_of_products(std::vector<std::pair<Jet, Jet>> pairs);

  bool is_zero() const { return node_ == nullptr; }
  const Univariate& value() const;
  Jet derivative(int direction) const;
  /// Computes the values of large series ahead, on all threads.
  static void prepare_values(Trace& trace, const std::vector<Jet>& jets);

  friend Jet operator*(const Jet& a, const Jet& b);

 private:
  struct Node;
  class Agenda;
  explicit Jet(std::shared_ptr<Node> node) : node_(std::move(node)) {}
  /// Of a monomial within the degrees of the series.
  const Univariate& coefficient(const Exponents& monomial) const;
  /// Calls `use(left, right)` with the monomials of `a` and `b` whose product is the given one.
  template <class Use>
  static void for_each_split(const Jet& a, const Jet& b, const Exponents& monomial, const Use& use);

  std::shared_ptr<Node> node_;
};

}  // namespace telescope
