// A module whose parameters have values in K: what a reduction works on.
#pragma once

#include <vector>

#include "core/algebra/rational_function.hpp"
#include "core/module/module.hpp"

namespace telescope {

/// A row over K(x): the numerators, divided by the product of `places[j]^poles[j]`. It need not be
/// in lowest terms. Places past the end of `poles` do not divide.
struct Element {
  UnivariateVector numerators;
  std::vector<int> poles;

  int pole(std::size_t place) const { return place < poles.size() ? poles[place] : 0; }
  Element detached() const;
};

/// The system `denominator * db/dx = matrix * b`. The derivative of a row v is thus
/// `dv/dx + v * matrix / denominator`.
struct System {
  const Module* module = nullptr;
  /// The values of the module's variables after x.
  Point* point = nullptr;
  /// All poles of the system and of the elements: distinct, irreducible over K, and not monic.
  UnivariateVector places;
  /// The exponent of each place in the denominator. It is 1 where the system has no pole.
  std::vector<int> orders;
  Univariate denominator;
  UnivariateMatrix matrix;
  /// A reduction may leave out the coordinates past this many. An earlier probe has shown that they
  /// only repeat the others, on the elements that this one is going to meet.
  std::size_t coordinate_limit = SIZE_MAX;

  int rank() const { return matrix.size(); }
  Trace& trace() const { return point->trace(); }
};

/// The product of `places[j]^exponents[j]` over the positive exponents.
Univariate product_of_places(const System& system, const std::vector<int>& exponents);

/// The same element over a multiple of its denominator.
Element with_poles(const System& system, Element element, const std::vector<int>& poles);
/// The same element with the lowest poles.
Element in_lowest_terms(const System& system, Element element);

/// Adds `factor * term` to `sum`, which may be a default Element.
void add_multiple(const System& system, Element& sum, const Scalar& factor, const Element& term);

bool are_equal(const System& system, Element a, const Element& b);

RationalFunctionVector to_rational_functions(const System& system, const Element& element);

/// d/dx.
Element differentiate(const System& system, const Element& element);

}  // namespace telescope
