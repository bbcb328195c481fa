#include "core/telescoping/symbolic_outputs.hpp"

namespace telescope {
namespace {

/// The sum of `coefficients[k] * x^k`.
Fraction polynomial_in_x(int variables, std::span<const Fraction> coefficients) {
  const ClearedFractions cleared = clear_denominators(variables - 1, coefficients);
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    const Polynomial& part = cleared.numerators[k];
    for (std::size_t term = 0; term < part.terms(); ++term) {
      Exponents& exponents =
          terms.emplace_back(part.coefficient(term), part.exponents(term)).second;
      exponents.insert(exponents.begin(), k);
    }
  }
  return Fraction::from_coprime(Polynomial::from_terms(variables, std::move(terms)),
                                with_first_variable(cleared.denominator));
}

}  // namespace

void SymbolicOutputs::add(Specialization& at, const Element& row) {
  for (const Univariate& numerator : row.numerators) {
    const Element entry = in_lowest_terms(at.system(), {{numerator}, row.poles});
    Polynomial denominator(variables_, 1);
    for (std::size_t j = 0; j < entry.poles.size(); ++j)
      denominator = denominator * power(at.place(j), entry.poles[j]);
    const ScalarVector& coefficients = entry.numerators[0].coefficients();
    traced_.add_group(coefficients);
    layouts_.push_back({coefficients.size(), 0, std::move(denominator)});
  }
}

void SymbolicOutputs::add(const RationalFunction& function) {
  const ScalarVector& above = function.numerator().coefficients();
  const ScalarVector& below = function.denominator().coefficients();
  traced_.add_group(above);
  traced_.add_group(below);
  layouts_.push_back({above.size(), below.size(), Polynomial(variables_, 1)});
}

FractionVector SymbolicOutputs::functions(const FractionVector& values) const {
  std::span<const Fraction> rest = values;
  const auto take = [&](std::size_t size) {
    return polynomial_in_x(variables_, std::exchange(rest, rest.subspan(size)).first(size));
  };
  FractionVector result;
  for (const Layout& layout : layouts_) {
    const Fraction above = take(layout.numerator_size);
    result.push_back(layout.denominator_size > 0
                         ? above / take(layout.denominator_size)
                         : Fraction::from_coprime(above.numerator(),
                                                  above.denominator() * layout.known_denominator));
  }
  return result;
}

}  // namespace telescope
