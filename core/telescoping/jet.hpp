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

  friend Jet operator*(const Jet& a, const Jet& b);

 private:
  struct Node;
  explicit Jet(std::shared_ptr<Node> node) : node_(std::move(node)) {}
  /// Of a monomial within the degrees of the series.
  const Univariate& coefficient(const Exponents& monomial) const;
  /// Adds that coefficient of `a * b`.
  static void add_product(Univariate& sum, const Jet& a, const Jet& b, const Exponents& monomial);

  std::shared_ptr<Node> node_;
};

}  // namespace telescope
