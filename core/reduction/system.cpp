#include "core/reduction/system.hpp"

#include <algorithm>

namespace telescope {

Element Element::detached() const {
  Element copy{{}, poles};
  for (const Univariate& numerator : numerators) copy.numerators.push_back(numerator.detached());
  return copy;
}

Univariate product_of_places(const System& system, const std::vector<int>& exponents) {
  Univariate product(system.trace().one());
  for (std::size_t j = 0; j < exponents.size(); ++j)
    if (exponents[j] > 0) product = product * power(system.places[j], exponents[j]);
  return product;
}

Element with_poles(const System& system, Element element, const std::vector<int>& poles) {
  std::vector<int> missing = poles;
  for (std::size_t j = 0; j < poles.size(); ++j) missing[j] -= element.pole(j);
  const Univariate cofactor = product_of_places(system, missing);
  if (cofactor.degree() > 0)
    for (Univariate& numerator : element.numerators) numerator = numerator * cofactor;
  return {std::move(element.numerators), poles};
}

Element in_lowest_terms(const System& system, Element element) {
  const auto cancel = [&](const Univariate& place) {
    UnivariateVector quotients;
    for (const Univariate& numerator : element.numerators) {
      Division division = divide(numerator, place);
      if (!division.remainder.is_zero()) return false;
      quotients.push_back(std::move(division.quotient));
    }
    element.numerators = std::move(quotients);
    return true;
  };
  for (std::size_t j = 0; j < element.poles.size(); ++j)
    while (element.poles[j] > 0 && cancel(system.places[j])) --element.poles[j];
  return element;
}

void add_multiple(const System& system, Element& sum, const Scalar& factor, const Element& term) {
  sum.numerators.resize(system.rank());
  if (factor.is_zero()) return;
  std::vector<int> poles(system.places.size());
  for (std::size_t j = 0; j < poles.size(); ++j) poles[j] = std::max(sum.pole(j), term.pole(j));
  sum = with_poles(system, std::move(sum), poles);
  const Element raised = with_poles(system, term, poles);
  for (int i = 0; i < system.rank(); ++i)
    sum.numerators[i].add_product(factor, raised.numerators[i]);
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

Element differentiate(const System& system, const Element& element) {
  // With D the element's denominator, `slope` is `denominator * D' / D`.
  Univariate slope;
  Element result{element.numerators * system.matrix, system.orders};
  for (std::size_t j = 0; j < element.poles.size(); ++j) {
    if (element.poles[j] == 0) continue;
    const Univariate& place = system.places[j];
    slope.add_product(system.trace().integer(element.poles[j]),
                      place.derivative() * divide(system.denominator, place).quotient);
    result.poles[j] += element.poles[j];
  }
  for (int i = 0; i < system.rank(); ++i) {
    result.numerators[i].add_product(element.numerators[i].derivative(), system.denominator);
    result.numerators[i].subtract_product(element.numerators[i], slope);
  }
  return result;
}

}  // namespace telescope
