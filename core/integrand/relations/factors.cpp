// The identities that take one factor of a term at a time.
#include <flint/fmpz_poly.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/relations/identities.hpp"

namespace telescope {
namespace {

/// Larger radicands are not factored.
constexpr std::size_t kMostRadicandTerms = 64;
constexpr int kHighestRadicandDegree = 64;
/// The most factors into which a Gamma function is split.
constexpr int kMostGammaFactors = 12;

using PowerIdentity = std::optional<Combination> (*)(Algebra&, const Atom&, const Fraction&);

Combination with_each_power(Algebra& algebra, const Term& term, PowerIdentity identity) {
  Term rest = term;
  Combination product = algebra.one();
  std::erase_if(rest.powers, [&](const auto& factor) {
    const auto value = identity(algebra, algebra.atom(factor.first), factor.second);
    if (value) product = algebra.multiply(product, *value);
    return value.has_value();
  });
  return algebra.multiply(product, algebra.lift(rest));
}

/// For an irreducible polynomial with a positive leading term. In several variables only sums of
/// squares of monomials are seen.
bool is_never_negative(const Polynomial& a) {
  bool has_only_squares = true;
  for (std::size_t term = 0; term < a.terms(); ++term) {
    has_only_squares = has_only_squares && a.coefficient(term).sign() > 0 &&
                       std::ranges::all_of(a.exponents(term), [](int e) { return e % 2 == 0; });
  }
  int variables = 0;
  for (int variable = 0; variable < a.variables(); ++variable)
    variables += a.depends_on(variable) ? 1 : 0;
  if (has_only_squares || variables != 1) return has_only_squares;
  fmpz_poly_t dense;
  fmpz_poly_init(dense);
  for (std::size_t term = 0; term < a.terms(); ++term)
    fmpz_poly_set_coeff_fmpz(dense, std::ranges::max(a.exponents(term)), a.coefficient(term).raw());
  const bool has_roots = fmpz_poly_num_real_roots(dense) > 0;
  fmpz_poly_clear(dense);
  return !has_roots;
}

std::optional<Combination> split_radicand(Algebra& algebra, const Atom& atom,
                                          const Fraction& exponent) {
  if (atom.kind != Atom::Kind::kRadicand) return std::nullopt;
  const std::optional<Fraction> base = as_fraction(exponent.variables(), atom.value);
  if (!base || is_number(*base)) return std::nullopt;
  std::vector<std::pair<Fraction, int>> taken;
  for (const int side : {1, -1}) {
    const Polynomial& part = side > 0 ? base->numerator() : base->denominator();
    if (part.terms() > kMostRadicandTerms || part.total_degree() > kHighestRadicandDegree)
      return std::nullopt;
    for (const auto& [prime, count] : factor(part).powers) {
      if (is_never_negative(prime)) {
        taken.emplace_back(prime, side * count);
      } else if (count > 1) {
        taken.emplace_back(prime * prime, side * (count / 2));
      }
    }
  }
  Fraction rest = *base;
  for (const auto& [positive, count] : taken) rest = rest / power(positive, count);
  // An odd root of a negative number may be meant as the real one; see RootsOfUnity.
  const bool may_be_odd = !(exponent * algebra.number(2)).denominator().is_one();
  if (taken.empty() || (may_be_odd && is_number(rest) && rest.numerator().sign() < 0))
    return std::nullopt;
  Combination product = general_power(algebra, Algebra::lift(rest), exponent);
  for (const auto& [positive, count] : taken) {
    product = algebra.multiply(
        product, general_power(algebra, Algebra::lift(positive), exponent * algebra.number(count)));
  }
  return product;
}

/// The argument of a Gamma function without its constant term; zero for other atoms.
Fraction varying_argument(const Algebra& algebra, const Atom& atom) {
  const int variables = algebra.variables().count();
  const std::optional<Fraction> argument = as_fraction(variables, atom.argument);
  if (!argument || !argument->denominator().constant()) return algebra.number(0);
  const Polynomial& above = argument->numerator();
  return {above - above.renamed(variables, std::vector<int>(variables, -1)),
          argument->denominator()};
}

std::optional<Combination> split_gamma(Algebra& algebra, const Atom& atom,
                                       const Fraction& exponent) {
  const Fraction own = varying_argument(algebra, atom);
  if (own.is_zero() || !exponent.integer()) return std::nullopt;
  Polynomial parts = algebra.number(1).numerator();
  for (int i = 0; i < algebra.atom_count(); ++i) {
    const Fraction ratio = varying_argument(algebra, algebra.atom(i)) / own;
    if (is_number(ratio) && ratio.numerator().sign() > 0) parts = lcm(parts, ratio.denominator());
  }
  if (parts.is_one() || parts.coefficient(0) > Integer(kMostGammaFactors)) return std::nullopt;
  // Gamma(z) = (2 Pi)^((1 - k)/2) k^(z - 1/2) times the product of the Gamma((z + j)/k).
  const Fraction k = parts;
  const Fraction z = atom.argument.begin()->second;
  const Fraction half = algebra.number(2).inverse();
  Combination product = algebra.multiply(
      general_power(algebra, algebra.scale(pi_constant(algebra), half.inverse()), half - k * half),
      general_power(algebra, Algebra::lift(k), z - half));
  for (int j = 0; algebra.number(j) != k; ++j) {
    product = algebra.multiply(product,
                               gamma_function(algebra, Algebra::lift((z + algebra.number(j)) / k)));
  }
  return general_power(algebra, product, exponent);
}

}  // namespace

Combination with_elementary_functions(SpecialFunctions& special, const Term& term) {
  Algebra& algebra = special.algebra();
  Term rest = term;
  Combination product = algebra.one();
  std::erase_if(rest.symbols, [&](const auto& factor) {
    const SpecialFunctions::Family* family = special.family_of(factor.first);
    const auto members = family == nullptr ? std::nullopt : special.elementary_members(*family);
    if (!members) return false;
    product = algebra.multiply(
        product, algebra.power((*members)[factor.first - family->first_atom], factor.second));
    return true;
  });
  return algebra.multiply(product, algebra.lift(rest));
}

Combination with_split_radicands(SpecialFunctions& special, const Term& term) {
  return with_each_power(special.algebra(), term, split_radicand);
}

Combination with_split_gamma_functions(SpecialFunctions& special, const Term& term) {
  return with_each_power(special.algebra(), term, split_gamma);
}

}  // namespace telescope
