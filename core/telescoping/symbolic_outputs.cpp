#include "core/telescoping/symbolic_outputs.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// The sum of `coefficients[k] * x^k`.
Polynomial polynomial_in_x(int variables, std::span<const Polynomial> coefficients) {
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    const Polynomial& part = coefficients[k];
    for (std::size_t term = 0; term < part.terms(); ++term) {
      Exponents& exponents =
          terms.emplace_back(part.coefficient(term), part.exponents(term)).second;
      exponents.insert(exponents.begin(), k);
    }
  }
  return Polynomial::from_terms(variables, std::move(terms));
}

/// The sum of `digit k * base^k`, each digit being as many coefficients as the base has degree.
Polynomial from_digits(std::span<const Polynomial> coefficients, const Polynomial& base) {
  const std::size_t width = base.degree(0);
  // Adding each product to the whole sum would copy that once for each digit. So terms are
  // listed, and like ones combined whenever the list has doubled.
  constexpr std::size_t kTermsAtOnce = 1 << 18;
  Polynomial scale(base.variables(), 1);
  std::vector<std::pair<Integer, Exponents>> terms;
  std::size_t collected = 0;
  const auto append = [&](const Polynomial& part) {
    for (std::size_t term = 0; term < part.terms(); ++term)
      terms.emplace_back(part.coefficient(term), part.exponents(term));
  };
  for (std::size_t first = 0; first < coefficients.size(); first += width, scale = scale * base) {
    append(polynomial_in_x(base.variables(), coefficients.subspan(first, width)) * scale);
    if (terms.size() < 2 * collected + kTermsAtOnce) continue;
    append(Polynomial::from_terms(base.variables(), std::exchange(terms, {})));
    collected = terms.size();
  }
  return Polynomial::from_terms(base.variables(), std::move(terms));
}

/// The polynomial in x with these coefficients, in the powers of x or of the base, over a
/// denominator with which it shares no factor.
Fraction from_coefficients(std::span<const Fraction> coefficients,
                           const std::optional<Polynomial>& base, const Polynomial& denominator) {
  const int variables = denominator.variables();
  const ClearedFractions cleared = clear_denominators(variables - 1, coefficients);
  Polynomial below = with_first_variable(cleared.denominator);
  Polynomial above = base ? from_digits(cleared.numerators, *base)
                          : polynomial_in_x(variables, cleared.numerators);
  if (base && !base->coefficients_in(0).back().is_one()) {
    const Polynomial common = gcd(above, below);
    above = exact_quotient(above, common);
    below = exact_quotient(below, common);
  }
  return Fraction::from_coprime(std::move(above), below * denominator);
}

/// A place at which the entry has so high a pole that it is mostly its polar part. The coefficients
/// of that are far smaller than those of the expanded numerator.
std::optional<std::size_t> dominant_place(const Specialization& at, const Element& entry) {
  constexpr int kHighPole = 32;
  for (std::size_t j = 0; j < entry.poles.size(); ++j)
    if (entry.poles[j] >= kHighPole && at.place(j).terms() > 1 &&
        4 * entry.numerators[0].degree() <= 5 * entry.poles[j] * at.place(j).degree(0))
      return j;
  return std::nullopt;
}

/// The coefficients of the digits, lowest first.
ScalarVector digits_of(Univariate polynomial, const Univariate& base) {
  const Scalar inverse = base.leading().inverse();
  ScalarVector coefficients;
  while (!polynomial.is_zero()) {
    Univariate quotient;
    polynomial.reduce(base, inverse, &quotient);
    for (int k = 0; k < base.degree(); ++k) coefficients.push_back(polynomial[k]);
    polynomial = std::move(quotient);
  }
  return coefficients;
}

}  // namespace

void SymbolicOutputs::add(Specialization& at, const Element& row) {
  for (const Univariate& numerator : row.numerators) {
    const Element entry = in_lowest_terms(at.system(), {{numerator}, row.poles});
    Polynomial denominator(variables_, 1);
    for (std::size_t j = 0; j < entry.poles.size(); ++j)
      denominator = denominator * power(at.place(j), entry.poles[j]);
    const std::optional<std::size_t> place = dominant_place(at, entry);
    const ScalarVector coefficients =
        place ? digits_of(entry.numerators[0], at.system().places[*place])
              : entry.numerators[0].coefficients();
    traced_.add_group(coefficients);
    layouts_.push_back({coefficients.size(), 0, std::move(denominator),
                        place ? std::optional(at.place(*place)) : std::nullopt});
  }
}

void SymbolicOutputs::add(const RationalFunction& function) {
  const ScalarVector& above = function.numerator().coefficients();
  const ScalarVector& below = function.denominator().coefficients();
  traced_.add_group(above);
  traced_.add_group(below);
  layouts_.push_back({above.size(), below.size(), Polynomial(variables_, 1)});
}

bool SymbolicOutputs::has_digits() const {
  return std::ranges::any_of(layouts_,
                             [](const Layout& layout) { return layout.base.has_value(); });
}

FractionVector SymbolicOutputs::functions(const FractionVector& values) const {
  std::span<const Fraction> rest = values;
  const auto take = [&](std::size_t size, const Layout& layout) {
    return from_coefficients(std::exchange(rest, rest.subspan(size)).first(size), layout.base,
                             layout.known_denominator);
  };
  FractionVector result;
  for (const Layout& layout : layouts_) {
    result.push_back(take(layout.numerator_size, layout));
    if (layout.denominator_size > 0)
      result.back() = result.back() / take(layout.denominator_size, layout);
  }
  return result;
}

}  // namespace telescope
