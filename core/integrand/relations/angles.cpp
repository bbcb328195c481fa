// The identities of sin and cos.
#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/relations/identities.hpp"

namespace telescope {
namespace {

/// A power of sin or cos in a term.
struct CircularFactor {
  Combination angle;
  bool is_cosine;
  int exponent;
};

std::vector<CircularFactor> take_circular_factors(const SpecialFunctions& special, Term& term) {
  std::vector<CircularFactor> factors;
  std::erase_if(term.symbols, [&](const auto& factor) {
    const SpecialFunctions::Family* family = special.family_of(factor.first);
    if (family == nullptr || !family->entry->takes_angle) return false;
    factors.push_back({family->arguments[0], factor.first != family->first_atom, factor.second});
    return true;
  });
  return factors;
}

Combination imaginary_unit(Algebra& algebra) {
  return general_power(algebra, Algebra::lift(algebra.number(-1)), algebra.number(2).inverse());
}

/// Takes the factors exp(I*u) out of a term, and gives the sum of the u.
Combination take_imaginary_exponent(Algebra& algebra, Term& term) {
  Combination angle;
  std::erase_if(term.powers, [&](const auto& factor) {
    const Atom& atom = algebra.atom(factor.first);
    if (atom.kind != Atom::Kind::kExponential) return false;
    Term rest = atom.value.begin()->first;
    const bool is_imaginary = 0 < std::erase_if(rest.powers, [&](const auto& inner) {
                                return algebra.atom(inner.first).is_minus_one() &&
                                       inner.second == algebra.number(2).inverse();
                              });
    if (is_imaginary) algebra.add_to(angle, {{std::move(rest), factor.second}});
    return is_imaginary;
  });
  return angle;
}

/// The sum of `weight * exp(I * angle)` over its entries.
using Waves = std::map<Combination, Fraction>;

/// Times cos(angle), or times I*sin(angle).
Waves times_wave(Algebra& algebra, const Waves& waves, const CircularFactor& factor) {
  Waves product;
  const auto add = [&](Combination angle, const Fraction& weight) {
    Fraction& sum = product.try_emplace(std::move(angle), algebra.number(0)).first->second;
    sum = sum + weight / algebra.number(2);
  };
  for (const auto& [angle, weight] : waves) {
    Combination greater = angle;
    algebra.add_to(greater, factor.angle);
    add(std::move(greater), weight);
    add(algebra.subtract(angle, factor.angle), factor.is_cosine ? weight : -weight);
  }
  require_rank(product.size(), 2);
  return product;
}

/// The product of the factors, as waves times the returned power of 1/I.
int multiply_waves(Algebra& algebra, Waves& waves, const std::vector<CircularFactor>& factors) {
  int sines = 0;
  for (const CircularFactor& factor : factors) {
    for (int i = 0; i < factor.exponent; ++i) waves = times_wave(algebra, waves, factor);
    if (!factor.is_cosine) sines += factor.exponent;
  }
  return sines;
}

/// The term, times the factors.
Combination as_real_waves(SpecialFunctions& special, const Term& term,
                          const std::vector<CircularFactor>& factors) {
  Algebra& algebra = special.algebra();
  if (factors.empty()) return algebra.lift(term);
  Waves waves{{{}, algebra.number(1)}};
  const int sines = multiply_waves(algebra, waves, factors);
  // Opposite angles have equal weights if the sines are even in number, and else opposite ones.
  Combination sum;
  for (const auto& [angle, weight] : waves)
    if (!weight.is_zero())
      algebra.add_to(sum, algebra.scale(special.sine_and_cosine(angle)[1 - sines % 2], weight));
  return algebra.multiply({{term, algebra.number(sines % 4 < 2 ? 1 : -1)}}, sum);
}

}  // namespace

Combination with_products_as_sums(SpecialFunctions& special, const Term& term) {
  Term rest = term;
  const std::vector<CircularFactor> factors = take_circular_factors(special, rest);
  return as_real_waves(special, rest, factors);
}

Combination with_exponents_as_angles(SpecialFunctions& special, const Term& term) {
  Algebra& algebra = special.algebra();
  Term rest = term;
  const Combination angle = take_imaginary_exponent(algebra, rest);
  if (angle.empty()) return with_products_as_sums(special, term);
  std::vector<CircularFactor> factors = take_circular_factors(special, rest);
  factors.push_back({angle, true, 1});
  Combination sum = as_real_waves(special, rest, factors);
  factors.back().is_cosine = false;
  algebra.add_to(sum,
                 algebra.multiply(imaginary_unit(algebra), as_real_waves(special, rest, factors)));
  return sum;
}

Combination with_angles_as_exponents(SpecialFunctions& special, const Term& term) {
  Algebra& algebra = special.algebra();
  Term rest = term;
  const std::vector<CircularFactor> factors = take_circular_factors(special, rest);
  if (factors.empty()) return algebra.lift(term);
  Waves waves{{{}, algebra.number(1)}};
  const int sines = multiply_waves(algebra, waves, factors);
  const Combination unit = imaginary_unit(algebra);
  Combination sum;
  for (const auto& [angle, weight] : waves)
    algebra.add_to(sum, algebra.scale(exponential(algebra, algebra.multiply(unit, angle)), weight));
  return algebra.multiply(algebra.multiply(algebra.lift(rest), algebra.power(unit, -sines)), sum);
}

}  // namespace telescope
