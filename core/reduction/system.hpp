// A module whose parameters have values in K: what a reduction works on.
#pragma once

#include <vector>

#include "core/algebra/rational_function.hpp"
#include "core/algebra/row_over_places.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// A row over K(x), with the places of a system.
using Element = RowOverPlaces<Univariate>;

/// The system `denominator * db/dx = matrix * b`. The derivative of a row v is thus
/// `dv/dx + v * matrix / denominator`.
///
/// In a sum it is `denominator * b(x+1) = matrix * b(x)`, and the differences
/// `v(x+1) * matrix / denominator - v` take the place of the derivatives.
struct System {
  const Module* module = nullptr;
  /// The values of the module's variables after x.
  Point* point = nullptr;
  /// All poles of the system and of the elements: distinct, irreducible over K, and not monic.
  UnivariateVector places;
  /// The exponent of each place in the denominator. Where the system has no pole it is 1, and
  /// 0 in a sum.
  std::vector<int> orders;
  Univariate denominator;
  UnivariateMatrix matrix;
  /// A reduction may leave out the coordinates past this many. An earlier probe has shown that they
  /// only repeat the others, on the elements that this one is going to meet.
  std::size_t coordinate_limit = SIZE_MAX;
  /// In a sum: for each place, the one to which the shift takes it. It is -1 at the end of an
  /// orbit, past which the system is regular.
  std::vector<int> next{};

  int rank() const { return matrix.size(); }
  Trace& trace() const { return point->trace(); }
};

/// The product of `places[j]^exponents[j]` over the positive exponents.
Univariate product_of_places(const System& system, const std::vector<int>& exponents);

/// The same element with poles of at least these orders.
Element with_poles(const System& system, Element element, const std::vector<int>& poles);
/// The same element with the lowest poles.
Element in_lowest_terms(const System& system, Element element);
/// The same element, were the places made monic.
Element over_monic_places(const System& system, Element element);
/// The way back. Poles may go in negative, and do not come out so.
Element from_monic_places(const System& system, Element element);

/// Adds `factor * term` to `sum`, which grows to its length.
void add_row_product(const System& system, Element& sum, const Univariate& factor,
                     const Element& term);
/// The same for elements of the module. `sum` may be a default Element.
void add_multiple(const System& system, Element& sum, const Scalar& factor, const Element& term);

bool are_equal(const System& system, Element a, const Element& b);

RationalFunctionVector to_rational_functions(const System& system, const Element& element);

/// `denominator * F' / F`, for the product F of `places[j]^exponents[j]`.
Univariate logarithmic_derivative(const System& system, const std::vector<int>& exponents);
/// `denominator * d/dx - twist`, on a polynomial row.
UnivariateVector twisted_derivative(const System& system, const UnivariateVector& row,
                                    const Univariate& twist = {});
/// d/dx.
Element differentiate(const System& system, const Element& element);

}  // namespace telescope
