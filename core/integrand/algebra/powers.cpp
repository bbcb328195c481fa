#include "core/integrand/algebra/powers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace telescope {
namespace {

constexpr int kTrialDivisors = 1000;

bool is_positive_number(const Fraction& a) { return is_number(a) && a.numerator().sign() > 0; }

/// Primes with their exponents. Of a number past one word, a large factor may be composite.
std::vector<std::pair<Integer, int>> radicand_primes(Integer value) {
  std::vector<std::pair<Integer, int>> primes;
  for (int divisor = 2; divisor < kTrialDivisors && !value.small(); ++divisor)
    if (const int count = fmpz_remove(value.raw(), value.raw(), Integer(divisor).raw()); count > 0)
      primes.emplace_back(divisor, count);
  if (const auto word = value.small()) {
    n_factor_t factors;
    n_factor_init(&factors);
    if (*word > 1) n_factor(&factors, *word, 1);
    for (int i = 0; i < factors.num; ++i) primes.emplace_back(factors.p[i], factors.exp[i]);
    return primes;
  }
  int count = 1;
  for (Integer root; fmpz_is_square(value.raw()) != 0; count *= 2) {
    fmpz_sqrt(root.raw(), value.raw());
    value = root;
  }
  primes.emplace_back(value, count);
  return primes;
}

int radicand_atom(Algebra& algebra, const Combination& value) {
  for (int i = 0; i < algebra.atom_count(); ++i)
    if (algebra.atom(i).kind == Atom::Kind::kRadicand && algebra.atom(i).value == value) return i;
  return algebra.add_atom(
      {.kind = Atom::Kind::kRadicand, .text = algebra.text(value), .value = value});
}

Combination number_power(Algebra& algebra, const Fraction& base, const Fraction& exponent) {
  Combination result = algebra.one();
  const auto include = [&](const Integer& factor, int count) {
    const int atom = radicand_atom(algebra, Algebra::lift(algebra.number(factor)));
    result = algebra.multiply(result, algebra.raised(atom, exponent * algebra.number(count)));
  };
  const Integer above = base.numerator().coefficient(0);
  if (above.sign() < 0) include(-1, 1);
  for (const auto& [prime, count] : radicand_primes(above.sign() < 0 ? -above : above))
    include(prime, count);
  for (const auto& [prime, count] : radicand_primes(base.denominator().coefficient(0)))
    include(prime, -count);
  return result;
}

/// A rational function as `scale * root^count`, with `scale` positive and `count` odd.
struct OddPower {
  Fraction scale;
  Fraction root;
  int count = 1;
};

int odd_part(int value) {
  while (value != 0 && value % 2 == 0) value /= 2;
  return value;
}

/// The factors of a polynomial by multiplicity: unlike its irreducible factors, cheap to find.
std::vector<std::pair<Polynomial, int>> factors_by_multiplicity(const Polynomial& a) {
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_factor_init(factors, a.context());
  std::vector<std::pair<Polynomial, int>> result;
  if (fmpz_mpoly_factor_squarefree(factors, a.raw(), a.context()) == 0) result.emplace_back(a, 1);
  for (slong i = 0; i < factors->num; ++i) {
    result.emplace_back(Polynomial(a.variables()), fmpz_get_si(factors->exp + i));
    fmpz_mpoly_swap(result.back().first.raw(), factors->poly + i, a.context());
  }
  fmpz_mpoly_factor_clear(factors, a.context());
  return result;
}

OddPower as_odd_power(const Fraction& a) {
  const Fraction one(a.variables(), 1);
  // The exponents of the first and last terms rule out nearly every radicand.
  int count = 0;
  for (const Polynomial* part : {&a.numerator(), &a.denominator()})
    for (const std::size_t term : {std::size_t{0}, part->terms() - 1})
      for (const int exponent : part->exponents(term)) count = std::gcd(count, exponent);
  if (odd_part(count) <= 1) return {one, a, 1};
  auto factors = factors_by_multiplicity(a.numerator());
  for (auto& [base, exponent] : factors_by_multiplicity(a.denominator()))
    factors.emplace_back(std::move(base), -exponent);
  for (const auto& factor : factors) count = std::gcd(count, factor.second);
  count = odd_part(count);
  if (count == 1) return {one, a, 1};
  Fraction root = one;
  for (const auto& [base, exponent] : factors)
    root = root * power(Fraction(base), exponent / count);
  if (root.numerator().sign() != a.numerator().sign()) root = -root;
  return {a / power(root, count), root, count};
}

/// The positive number r with `a = r * b`, if there is one.
std::optional<Fraction> positive_ratio(Algebra& algebra, const Combination& a,
                                       const Combination& b) {
  if (a.size() != b.size() || a.begin()->first != b.begin()->first) return std::nullopt;
  const auto leading = [&](const Combination& c) {
    return algebra.number(c.begin()->second.numerator().coefficient(0)) /
           algebra.number(c.begin()->second.denominator().coefficient(0));
  };
  Fraction ratio = leading(a) / leading(b);
  if (!is_positive_number(ratio) || algebra.scale(b, ratio) != a) return std::nullopt;
  return ratio;
}

/// A power of a radicand that is no number, on the atom of a positive multiple if there is one.
std::optional<Combination> power_of_known_radicand(Algebra& algebra, const Combination& base,
                                                   const Fraction& exponent) {
  for (int i = 0; i < algebra.atom_count(); ++i) {
    if (algebra.atom(i).kind != Atom::Kind::kRadicand) continue;
    if (const auto ratio = positive_ratio(algebra, base, algebra.atom(i).value))
      return algebra.multiply(number_power(algebra, *ratio, exponent), algebra.raised(i, exponent));
  }
  return std::nullopt;
}

/// Whether some sum of positive multiples is a positive number, so that no real point makes both
/// negative, as with 1 - x and 1 + x.
bool never_both_negative(const Fraction& a, const Fraction& b) {
  if (!a.denominator().constant() || !b.denominator().constant()) return false;
  const Polynomial& p = a.numerator();
  const Polynomial& q = b.numerator();
  if (p.constant() || p.sign() * q.sign() >= 0) return false;
  const Polynomial sum = (q * p.coefficient(0) - p * q.coefficient(0)) * Integer(p.sign());
  return sum.constant() && sum.sign() > 0;
}

/// A power of a product or quotient of two known radicands, where a^e b^e = (a b)^e holds for the
/// principal branches at every real point.
std::optional<Combination> power_of_two_radicands(Algebra& algebra, const Fraction& base,
                                                  const Fraction& exponent) {
  for (int i = 0; i < algebra.atom_count(); ++i) {
    const auto known = as_fraction(base.variables(), algebra.atom(i).value);
    if (algebra.atom(i).kind != Atom::Kind::kRadicand || !known || is_number(*known)) continue;
    if (!known->denominator().constant() || !base.denominator().constant()) continue;
    const bool is_factor = never_both_negative(base, *known);
    if (!is_factor && base.numerator().total_degree() != 2 * known->numerator().total_degree())
      continue;
    const Fraction other = is_factor ? algebra.budget().multiply(base, *known) : base / *known;
    if (!is_factor && !never_both_negative(*known, other)) continue;
    if (const auto rest = power_of_known_radicand(algebra, Algebra::lift(other), exponent))
      return algebra.multiply(*rest, algebra.raised(i, is_factor ? -exponent : exponent));
  }
  return std::nullopt;
}

Combination rational_power(Algebra& algebra, const Fraction& base, const Fraction& exponent) {
  if (is_number(base)) return number_power(algebra, base, exponent);
  if (auto known = power_of_known_radicand(algebra, Algebra::lift(base), exponent)) return *known;
  if (base.numerator().constant()) return rational_power(algebra, base.inverse(), -exponent);
  if (auto known = power_of_known_radicand(algebra, Algebra::lift(base.inverse()), -exponent))
    return *known;
  if (auto known = power_of_two_radicands(algebra, base, exponent)) return *known;
  const OddPower parts = as_odd_power(base);
  if (parts.count == 1)
    return algebra.raised(radicand_atom(algebra, Algebra::lift(base)), exponent);
  const Combination scale = number_power(algebra, parts.scale, exponent);
  return algebra.multiply(
      scale, rational_power(algebra, parts.root, exponent * algebra.number(parts.count)));
}

void require_no_shift(const Variables& variables, const Fraction& exponent,
                      const std::string& factor) {
  for (int variable = 0; variable < variables.acting(); ++variable) {
    if (!variables.is_shift(variable) || !exponent.depends_on(variable)) continue;
    throw Refusal(fmt::format(
        "a shift of {0} multiplies this by a power of {1}, which is not algebraic, so it is not "
        "D-finite; write c^{0}, with c under `constants` or `diff`",
        variables.names[variable], factor));
  }
}

Combination transcendental_power(Algebra& algebra, int atom, const Fraction& exponent) {
  const Atom& base = algebra.atom(atom);
  if (base.kind == Atom::Kind::kExponential)
    return exponential(algebra, algebra.scale(base.value, exponent));
  if (base.kind == Atom::Kind::kRadicand) {
    require_index(algebra.variables(), exponent, "the exponent");
    return algebra.raised(atom, exponent);
  }
  require_no_shift(algebra.variables(), exponent, base.text);
  return algebra.raised(atom, exponent);
}

/// A power of `a`, if that is a positive multiple of one radical or of its reciprocal.
std::optional<Combination> power_of_radical(Algebra& algebra, const Combination& a,
                                            const Fraction& exponent) {
  const Term& term = a.begin()->first;
  if (a.size() != 1 || term.powers.size() != 1 || !term.symbols.empty()) return std::nullopt;
  const auto& [atom, inner] = term.powers.front();
  for (const int whole : {0, -1}) {
    const Fraction written = inner + algebra.number(whole);
    const auto ratio = positive_ratio(algebra, a, algebra.raised(atom, written));
    if (!ratio) continue;
    const Combination scale = number_power(algebra, *ratio, exponent);
    return algebra.multiply(scale, algebra.raised(atom, written * exponent));
  }
  return std::nullopt;
}

Combination algebraic_power(Algebra& algebra, const Combination& base, const Fraction& exponent) {
  const auto moving = algebra.moving_shift(base);
  if (moving && !algebra.depends_on(base, 0)) refuse_moving_root(algebra.variables(), *moving);
  require_fixed(algebra, base, "the base of this power");
  if (const auto rational = as_fraction(algebra.variables().count(), base))
    return rational_power(algebra, *rational, exponent);
  if (auto simple = power_of_radical(algebra, base, exponent)) return *simple;
  if (auto known = power_of_known_radicand(algebra, base, exponent)) return *known;
  return algebra.raised(radicand_atom(algebra, base), exponent);
}

bool holds_derived_variable(const Variables& variables, const Fraction& a) {
  for (int variable = 0; variable < variables.count(); ++variable)
    if (variables.is_derivation(variable) && a.depends_on(variable)) return true;
  return false;
}

/// Whether the term is I*Pi.
bool is_half_turn(const Algebra& algebra, const Term& term) {
  if (term.powers.size() != 2 || !term.symbols.empty()) return false;
  const std::string text = algebra.text(term);
  return algebra.spelling("I", "") + algebra.spelling("Pi", "") == "IPi" &&
         (text == "I*Pi" || text == "Pi*I");
}

/// exp(I*Pi*count), which unlike a root of -1 has only one value.
Combination half_turns(Algebra& algebra, const Fraction& count) {
  const Combination minus_one = Algebra::lift(algebra.number(-1));
  if (!is_number(count) || count.integer()) return general_power(algebra, minus_one, count);
  return algebra.raised(radicand_atom(algebra, minus_one), count);
}

int exponential_atom(Algebra& algebra, const Term& factor) {
  Combination value = algebra.lift(factor);
  for (int i = 0; i < algebra.atom_count(); ++i)
    if (algebra.atom(i).kind == Atom::Kind::kExponential && algebra.atom(i).value == value)
      return i;
  return algebra.add_atom({.kind = Atom::Kind::kExponential, .value = std::move(value)});
}

}  // namespace

void require_index(const Variables& variables, const Fraction& index, const std::string& what) {
  for (int variable = 0; variable < variables.acting(); ++variable) {
    if (!index.depends_on(variable)) continue;
    const std::string& name = variables.names[variable];
    if (!variables.is_shift(variable)) {
      throw Refusal(fmt::format(
          "{0} holds {1}, so this is not D-finite in {1}; {2}", what, name,
          variable < variables.integrals
              ? "only parameters under `shift` or `constants` may stand there, and c^x is exp(a*x)"
              : "list " + name + " under `shift` or `constants`"));
    }
    if (index.numerator().degree(variable) > 1 || !is_number(index.derivative(variable))) {
      throw Refusal(fmt::format(
          "a shift of {0} moves {1} by other than a number, so this is not D-finite in {0}; {2}",
          name, what,
          variable < variables.integrals
              ? "only in a q-sum may the base, named with `q`, have a quadratic exponent"
              : "list " + name + " under `constants`"));
    }
  }
}

void refuse_moving_root(const Variables& variables, int shift) {
  throw Refusal(fmt::format(
      "a root of a factor that moves with the shift parameter {0} has no recurrence with rational "
      "coefficients. Take the factor out: if the result without it is a recurrence for J({0}), put "
      "J({0}) = I({0})/factor in that. Or square it, if it occurs twice",
      variables.names[shift]));
}

void require_fixed(Algebra& algebra, const Combination& argument, const std::string& what) {
  if (const auto variable = algebra.moving_shift(argument)) {
    if (*variable < algebra.variables().integrals)
      throw Refusal(fmt::format(
          "{0} moves with {1}, and such functions have in general no recurrence with rational "
          "coefficients{2}",
          what, algebra.variables().names[*variable],
          what == "the argument" ? "; in the sine or cosine of a multiple of an angle, write that "
                                   "angle as arccos(c)"
                                 : ""));
    throw Refusal(
        fmt::format("{0} moves with the shift parameter {1}, and such functions have in general no "
                    "recurrence; list {1} under `diff` or `constants`",
                    what, algebra.variables().names[*variable]));
  }
}

Combination general_power(Algebra& algebra, const Combination& base, const Fraction& exponent) {
  if (const auto whole = exponent.integer())
    return algebra.power(base, within_limit(*whole, kMaxDegree, "the exponent"));
  if (base.empty()) {
    if (is_positive_number(exponent)) return {};
    throw DivisionByZero("zero has only powers that are positive numbers");
  }
  const auto parts = algebra.split_algebraic(base);
  if (!parts && !algebra.is_constant(base)) {
    throw Refusal(
        "only algebraic and hyperexponential functions have roots and symbolic powers here; those "
        "of others are in general not D-finite");
  }
  const auto is_exponential = [&](const auto& factor) {
    return algebra.atom(factor.first).kind == Atom::Kind::kExponential;
  };
  if (!parts || parts->second != algebra.one() ||
      !std::ranges::all_of(parts->first.powers, is_exponential))
    require_index(algebra.variables(), exponent, "the exponent");
  if (!parts) {
    const int atom = algebra.opaque_constant('(' + algebra.text(base) + ')', base);
    return transcendental_power(algebra, atom, exponent);
  }
  Combination result = algebraic_power(algebra, parts->second, exponent);
  for (const auto& [atom, inner] : parts->first.powers)
    result = algebra.multiply(result, transcendental_power(algebra, atom, inner * exponent));
  for (const auto& entry : result)
    for (const auto& factor : entry.first.powers)
      if (algebra.atom(factor.first).is_minus_one()) algebra.roots_of_unity().note_root(exponent);
  return result;
}

Combination exponential(Algebra& algebra, const Combination& argument) {
  const Variables& variables = algebra.variables();
  Combination result = algebra.one();
  for (const auto& [term, coefficient] : argument) {
    const Combination summand{{term, coefficient}};
    if (is_half_turn(algebra, term) && !holds_derived_variable(variables, coefficient)) {
      result = algebra.multiply(result, half_turns(algebra, coefficient));
      continue;
    }
    require_no_shift(variables, coefficient, "E");
    require_fixed(algebra, summand, "the argument of exp");
    for (int variable = 0; variable < variables.count(); ++variable) {
      if (!variables.is_derivation(variable) || algebra.is_algebraic(term) ||
          algebra.is_algebraic(algebra.apply(variable, summand)))
        continue;
      throw Refusal(
          fmt::format("the exponent has no algebraic derivative in {}, so this is not "
                      "D-finite over the rational numbers; {}",
                      variables.names[variable], kDeclareConstantAdvice));
    }
    result = algebra.multiply(result, algebra.raised(exponential_atom(algebra, term), coefficient));
  }
  return result;
}

Combination pi_constant(Algebra& algebra) {
  const std::string name =
      algebra.spelling("Pi", '(' + algebra.spelling("Gamma", "GAMMA") + "(1/2)^2)");
  return algebra.raised(algebra.opaque_constant(name), algebra.number(1));
}

}  // namespace telescope
