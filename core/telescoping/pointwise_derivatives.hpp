// The integrand's derivatives in the one parameter t, at single values of x.
//
// As a row of fractions in x, derivative k has k times the degree of the module's denominator, and
// each Taylor coefficient in t costs products of such polynomials. At a value of x it costs
// products of numbers.
#pragma once

#include <deque>
#include <map>

#include "core/algebra/univariate.hpp"
#include "core/module/module.hpp"
#include "core/trace/point.hpp"

namespace telescope {

class PointwiseDerivatives {
 public:
  /// The module has the variables x and t, and a derivation in t. It and the point outlive this.
  PointwiseDerivatives(const Module& module, Point& point);

  /// Adds a value of x. They are numbered from 0.
  void add_value(const Scalar& x) { values_.push_back({x}); }
  /// The coordinates of a derivative there.
  const ScalarVector& at(std::size_t value, std::size_t order);

 private:
  /// The terms of a row's Taylor series in t.
  using RowSeries = std::deque<ScalarVector>;

  /// A row of fractions, with the terms of their Taylor series as polynomials in x.
  struct Fractions {
    std::vector<TaylorSeries> parts;  ///< The numerators, then the distinct denominators.
    std::vector<std::size_t> denominator_of;
    std::vector<UnivariateVector> terms;
  };

  /// Those at one value of x.
  struct Quotients {
    RowSeries series;
    RowSeries denominators;  ///< Their first terms are inverted.
  };

  struct Value {
    Scalar x;
    Quotients matrix;
    Quotients integrand;
    std::deque<RowSeries> derivatives;  ///< From the first on.
  };

  static Fractions fractions_of(std::span<const FractionVector> rows, Point& point);
  /// Gives each quotient one more term.
  static void extend(Fractions& fractions, const Scalar& x, Quotients& quotients);
  /// Reaches the next order.
  void extend(Value& value);

  Trace& trace_;
  Fractions matrix_;
  Fractions integrand_;
  std::deque<Value> values_;
};

}  // namespace telescope
