#include "core/reduction/hermite/partial_fractions.hpp"

namespace telescope::hermite {

void PartialFractions::add_product(const Scalar& factor, const PartialFractions& term) {
  if (factor.is_zero()) return;
  polynomial.add_product(factor, term.polynomial);
  for (const auto& [key, digit] : term.polar) polar[key].add_product(factor, digit);
}

FractionSplitter::FractionSplitter(const System& system) : PlaceResidues(system) {
  for (const Univariate& place : system.places)
    leading_inverses_.push_back(place.leading().inverse());
}

PartialFractions FractionSplitter::split(Function function) {
  PartialFractions parts{std::move(function.numerators.front()), {}};
  Univariate& numerator = parts.polynomial;
  for (int place = 0; place < static_cast<int>(function.poles.size()); ++place) {
    const Univariate& modulus = system_.places[place];
    for (int order = std::exchange(function.poles[place], 0); order > 0 && !numerator.is_zero();
         --order) {
      Univariate digit = std::move(numerator);
      digit.reduce(modulus, leading_inverses_[place], &numerator);
      if (digit.is_zero()) continue;
      if (const Cofactor& others = cofactor(place, function.poles); others.product.degree() > 0) {
        Univariate excess = digit;
        digit = residues(place).multiply(digit, others.inverse);
        excess.subtract_product(digit, others.product);
        Univariate carry;
        excess.reduce(modulus, leading_inverses_[place], &carry);
        numerator += carry;
      }
      parts.polar[{place, order}] = std::move(digit);
    }
  }
  return parts;
}

Function FractionSplitter::joined(const PartialFractions& parts) const {
  Function sum{{parts.polynomial}, {}};
  for (int place = 0; place < static_cast<int>(system_.places.size()); ++place) {
    Function part{UnivariateVector(1), std::vector<int>(place + 1)};
    const auto end = parts.polar.lower_bound({place + 1, 0});
    for (auto term = parts.polar.lower_bound({place, 0}); term != end; ++term) {
      std::vector<int> poles = part.poles;
      poles[place] = term->first.second;
      part = with_poles(system_, std::move(part), poles);
      part.numerators.front() += term->second;
    }
    add_row_product(system_, sum, Univariate(system_.trace().one()), part);
  }
  return sum;
}

}  // namespace telescope::hermite
