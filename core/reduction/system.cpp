#include "core/reduction/system.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// The leading coefficient of the product of the places to these powers.
Scalar leading_of_places(const System& system, const std::vector<int>& exponents) {
  Scalar product = system.trace().one();
  for (std::size_t j = 0; j < exponents.size(); ++j)
    product *= power(Univariate(system.places[j].leading()), exponents[j])[0];
  return product;
}

}  // namespace

Univariate product_of_places(const System& system, const std::vector<int>& exponents) {
  Univariate product(system.trace().one());
  for (std::size_t j = 0; j < exponents.size(); ++j)
    if (exponents[j] > 0) product = product * power(system.places[j], exponents[j]);
  return product;
}

Element with_poles(const System& system, Element element, const std::vector<int>& poles) {
  element.raise_poles(poles, [&](const auto& more) { return product_of_places(system, more); });
  return element;
}

Element in_lowest_terms(const System& system, Element element) {
  const bool is_zero = largest_degree(element.numerators) < 0;
  for (std::size_t j = 0; j < element.poles.size(); ++j)
    while (element.poles[j] > 0 &&
           (is_zero || cancel_from_row(element.numerators, system.places[j])))
      --element.poles[j];
  return element;
}

Element over_monic_places(const System& system, Element element) {
  element.poles.resize(system.places.size());
  const Scalar scale = leading_of_places(system, element.poles).inverse();
  for (Univariate& numerator : element.numerators) numerator = scale * numerator;
  return element;
}

Element from_monic_places(const System& system, Element element) {
  element.raise_poles(std::vector<int>(system.places.size()),
                      [&](const auto& more) { return product_of_places(system, more).monic(); });
  const Scalar scale = leading_of_places(system, element.poles);
  for (Univariate& numerator : element.numerators) numerator = scale * numerator;
  return element;
}

void add_row_product(const System& system, Element& sum, const Univariate& factor,
                     const Element& term) {
  if (factor.is_zero()) return;
  std::vector<int> poles = term.poles;
  poles.resize(system.places.size());
  sum = with_poles(system, std::move(sum), poles);
  const Element weight = with_poles(system, {{factor}, poles}, sum.poles);
  add_row_product(sum.numerators, weight.numerators.front(), term.numerators);
}

void add_multiple(const System& system, Element& sum, const Scalar& factor, const Element& term) {
  sum.numerators.resize(system.rank());
  add_row_product(system, sum, Univariate(factor), term);
}

bool are_equal(const System& system, Element a, const Element& b) {
  add_multiple(system, a, -system.trace().one(), b);
  return std::ranges::all_of(a.numerators, &Univariate::is_zero);
}

RationalFunctionVector to_rational_functions(const System& system, const Element& element) {
  const Univariate denominator = product_of_places(system, element.poles);
  RationalFunctionVector row;
  for (const Univariate& numerator : element.numerators) row.emplace_back(numerator, denominator);
  return row;
}

Univariate logarithmic_derivative(const System& system, const std::vector<int>& exponents) {
  Univariate sum;
  for (std::size_t j = 0; j < exponents.size(); ++j) {
    if (exponents[j] == 0) continue;
    const Univariate& place = system.places[j];
    sum.add_product(system.trace().integer(exponents[j]),
                    place.derivative() * divide(system.denominator, place).quotient);
  }
  return sum;
}

UnivariateVector twisted_derivative(const System& system, const UnivariateVector& row,
                                    const Univariate& twist) {
  UnivariateVector image = row * system.matrix;
  for (std::size_t i = 0; i < row.size(); ++i) {
    image[i].add_product(row[i].derivative(), system.denominator);
    image[i].subtract_product(row[i], twist);
  }
  return image;
}

Element differentiate(const System& system, const Element& element) {
  const Univariate twist = logarithmic_derivative(system, element.poles);
  Element result{twisted_derivative(system, element.numerators, twist), system.orders};
  for (std::size_t j = 0; j < element.poles.size(); ++j) result.poles[j] += element.poles[j];
  return result;
}

}  // namespace telescope
