#include "core/definite/expansion/values.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

#include "core/arithmetic/integer_part.hpp"
#include "core/integrand/algebra/powers.hpp"

namespace telescope {
namespace {

double number_as_double(const Fraction& a) {
  return a.is_zero() ? 0
                     : fmpz_get_d(a.numerator().coefficient(0).raw()) /
                           fmpz_get_d(a.denominator().coefficient(0).raw());
}

/// The number of the constant named Pi, or -1.
int declared_pi(const Variables& variables) {
  const int found = std::ranges::find(variables.names, "Pi") - variables.names.begin();
  return found < variables.count() && found >= variables.acting() ? found : -1;
}

bool is_free_of_derivations(const Variables& variables, const Fraction& a) {
  for (int variable = 0; variable < variables.acting(); ++variable)
    if (variables.is_derivation(variable) && a.depends_on(variable)) return false;
  return true;
}

bool falls_with_every_variable(const Polynomial& a) {
  for (int variable = 0; variable < a.variables(); ++variable)
    if (a.derivative(variable).sign() > 0) return false;
  return a.total_degree() == 1;
}

}  // namespace

Combination Values::pi() {
  const int variable = declared_pi(algebra().variables());
  if (variable < 0) return pi_constant(algebra());
  return Algebra::lift(Polynomial::variable(variables(), variable));
}

Combination Values::call(const char* function, const Combination& a) {
  return evaluator_.formula(std::string(function) + "(z)", {{"z", a}});
}

Combination Values::at(std::span<const Polynomial> coefficients, const Combination& point) {
  Combination sum;
  for (const auto& next : coefficients | std::views::reverse) {
    sum = algebra().multiply(sum, point);
    algebra().add_to(sum, Algebra::lift(next));
  }
  return sum;
}

void Values::add_positive_factors(const Polynomial& a, int exponent, PositiveFactors& found) {
  const Factorization factors = factor(a);
  Fraction rest = ratio(factors.content.sign());
  Integer content = factors.content * Integer(factors.content.sign());
  constexpr int kTrialPrimes = 100;
  for (int prime = 2; prime < kTrialPrimes && content > Integer(1); ++prime)
    if (const int count = fmpz_remove(content.raw(), content.raw(), Integer(prime).raw()))
      found.powers.emplace_back(Algebra::lift(ratio(prime)), ratio(count * exponent));
  if (content > Integer(1))
    found.powers.emplace_back(Algebra::lift(ratio(content)), ratio(exponent));
  for (const auto& [base, count] : factors.powers) {
    const int known = region_.sign(base).value;
    rest = rest * telescope::power(known == 0 ? Fraction(base) : ratio(known), count);
    if (known != 0)
      found.powers.emplace_back(Algebra::lift(base * Integer(known)), ratio(count * exponent));
  }
  found.rest = algebra().scale(found.rest, telescope::power(rest, exponent));
}

Values::PositiveFactors Values::positive_factors(const Combination& a) {
  if (a.size() != 1) return {{}, a};
  const auto& [term, coefficient] = *a.begin();
  PositiveFactors found{{}, algebra().lift(Term{{}, term.symbols})};
  add_positive_factors(coefficient.numerator(), 1, found);
  add_positive_factors(coefficient.denominator(), -1, found);
  for (const auto& [index, exponent] : term.powers) {
    const Atom& atom = algebra().atom(index);
    if (atom.kind == Atom::Kind::kRadicand && sign(atom.value) > 0) {
      found.powers.emplace_back(atom.value, exponent);
    } else if (algebra().raised(index, ratio(1)) == pi()) {
      found.powers.emplace_back(pi(), exponent);
    } else {
      found.rest = algebra().multiply(found.rest, algebra().raised(index, exponent));
    }
  }
  return found;
}

Combination Values::power(const Combination& base, const Fraction& exponent) {
  if (exponent.integer() || base.empty()) return general_power(algebra(), base, exponent);
  const PositiveFactors factors = positive_factors(base);
  Combination result = general_power(algebra(), factors.rest, exponent);
  std::optional<Fraction> rest = rational(factors.rest);
  for (int variable = 0; rest && variable < algebra().variables().integrals; ++variable)
    if (rest->depends_on(variable) && region_.interval(variable) == nullptr) rest.reset();
  if (rest && !is_principal(*rest, result)) {
    // All but the factors of odd multiplicity are positive.
    const Factorization parts = squarefree_factor(rest->numerator() * rest->denominator());
    Fraction odd = ratio(parts.content.sign());
    for (const auto& [part, count] : parts.powers)
      if (count % 2 != 0) odd = odd * part;
    result = algebra().multiply(general_power(algebra(), Algebra::lift(odd), exponent),
                                general_power(algebra(), Algebra::lift(*rest / odd), exponent));
  }
  for (const auto& [positive, count] : factors.powers)
    result = algebra().multiply(result, general_power(algebra(), positive, count * exponent));
  return result;
}

bool Values::is_principal(const Fraction& base, const Combination& power) {
  if (is_number(base) || region_.sign(base) > 0) return true;
  FractionVector radicands{ratio(1)};
  for (const auto& radical : power.begin()->first.powers)
    if (const auto radicand = rational(algebra().atom(radical.first).value))
      if (!is_number(*radicand)) radicands.push_back(*radicand);
  const auto is_base = [&](const Fraction& other) {
    const Fraction scale = base / other;
    return is_number(scale) && scale.numerator().sign() > 0;
  };
  // The front end joins two radicands only if they are never both negative.
  for (std::size_t i = 1; i < radicands.size(); ++i)
    for (std::size_t j = 0; j < radicands.size(); ++j)
      if (j != i && (is_base(radicands[i] * radicands[j]) || is_base(radicands[i] / radicands[j])))
        return true;
  return false;
}

std::optional<Combination> Values::exact_angle(std::string_view function, const Combination& z) {
  if (function != "arcsin" && function != "arccos" && function != "arctan") return std::nullopt;
  const std::optional<double> near = approximate(z);
  if (!near) return std::nullopt;
  const double inverse = function == "arcsin" ? std::asin(*near) : std::acos(*near);
  const double twelfths =
      12 * (function == "arctan" ? std::atan(*near) : inverse) / std::numbers::pi;
  if (!(std::abs(twelfths - std::round(twelfths)) < 1e-6)) return std::nullopt;
  const Fraction half_turns = ratio(std::llround(twelfths), 12);
  const auto point = parts(turn(half_turns));
  if (!point) return std::nullopt;
  const auto& [cosine, sine] = *point;
  const bool is_exact = function == "arctan" ? algebra().multiply(z, cosine) == sine
                                             : z == (function == "arcsin" ? sine : cosine);
  return is_exact ? std::optional(algebra().scale(pi(), half_turns)) : std::nullopt;
}

Combination Values::log(const Combination& a) {
  const PositiveFactors factors = positive_factors(a);
  Combination sum;
  if (factors.rest == Algebra::lift(ratio(-1))) {
    sum = algebra().multiply(imaginary_unit(), pi());
  } else if (factors.rest.size() == 1 && !split_turn(factors.rest.begin()->first).first.is_zero() &&
             algebra().power(factors.rest, 2) == Algebra::lift(ratio(-1))) {
    sum = algebra().scale(algebra().multiply(factors.rest, pi()), ratio(1, 2));
  } else if (factors.rest != algebra().one()) {
    sum = call("log", factors.rest);
  }
  for (const auto& [positive, count] : factors.powers)
    algebra().add_to(sum, algebra().scale(call("log", positive), count));
  return sum;
}

Combination Values::turn(const Fraction& half_turns) {
  const Combination minus_one = Algebra::lift(ratio(-1));
  const auto twelfths = (half_turns * ratio(12)).integer();
  if (!twelfths || (half_turns * ratio(2)).integer())
    return general_power(algebra(), minus_one, half_turns);
  const Combination step =
      evaluator_.formula("sqrt(2)*(sqrt(3) + 1 + sqrt(-1)*(sqrt(3) - 1))/4", {});
  return algebra().power(step, twelfths->residue(24));
}

Combination Values::exp(const Combination& a) {
  Combination real;
  Combination angle;
  for (const auto& [term, coefficient] : a) {
    auto [half_turns, rest] = split_turn(term);
    if (half_turns == ratio(1, 2)) {
      angle.emplace(std::move(rest), coefficient);
    } else {
      real.emplace(term, coefficient);
    }
  }
  Fraction half_turns = ratio(0);
  const int variable = declared_pi(algebra().variables());
  if (const auto found = angle.find(pi().begin()->first); found != angle.end()) {
    half_turns = variable < 0 ? found->second : found->second.derivative(variable);
    if (!is_free_of_derivations(algebra().variables(), half_turns) ||
        (variable >= 0 && half_turns.depends_on(variable)))
      half_turns = ratio(0);
  }
  angle = algebra().subtract(angle, algebra().scale(pi(), half_turns));
  Combination result = algebra().multiply(call("exp", real), turn(half_turns));
  if (angle.empty()) return result;
  Combination rotation = call("cos", angle);
  algebra().add_to(rotation, algebra().multiply(imaginary_unit(), call("sin", angle)));
  return algebra().multiply(result, rotation);
}

std::pair<Fraction, Term> Values::split_turn(const Term& term) {
  std::pair<Fraction, Term> split{ratio(0), term};
  std::erase_if(split.second.powers, [&](const auto& factor) {
    const Atom& atom = algebra().atom(factor.first);
    if (atom.kind != Atom::Kind::kRadicand || atom.text != "-1") return false;
    split.first = factor.second;
    return true;
  });
  return split;
}

std::optional<std::pair<Combination, Combination>> Values::parts(const Combination& a) {
  std::pair<Combination, Combination> found;
  for (const auto& [term, coefficient] : a) {
    auto [half_turns, rest] = split_turn(term);
    if (!half_turns.is_zero() && half_turns != ratio(1, 2)) return std::nullopt;
    for (const auto& factor : rest.powers) {
      const Atom& atom = algebra().atom(factor.first);
      if (atom.kind == Atom::Kind::kRadicand && sign(atom.value) <= 0) return std::nullopt;
    }
    (half_turns.is_zero() ? found.first : found.second).emplace(std::move(rest), coefficient);
  }
  return found;
}

bool Values::is_real(const Combination& a) {
  const auto found = parts(a);
  return found && found->second.empty();
}

bool Values::is_positive(const Term& term) {
  return term.symbols.empty() && std::ranges::all_of(term.powers, [&](const auto& factor) {
           const Atom& atom = algebra().atom(factor.first);
           if (atom.kind == Atom::Kind::kRadicand) return sign(atom.value) > 0;
           if (atom.kind == Atom::Kind::kExponential) return is_real(atom.value);
           return algebra().raised(factor.first, ratio(1)) == pi();
         });
}

std::optional<double> Values::approximate(const Combination& a) {
  double sum = 0;
  double size = 0;
  for (const auto& [term, coefficient] : a) {
    if (!is_number(coefficient) || !term.symbols.empty() || !algebra().is_algebraic(term))
      return std::nullopt;
    double product = number_as_double(coefficient);
    for (const auto& [index, exponent] : term.powers) {
      const std::optional<double> base = approximate(algebra().atom(index).value);
      if (!base || *base < 0) return std::nullopt;
      product *= std::pow(*base, number_as_double(exponent));
    }
    sum += product;
    size += std::abs(product);
  }
  // What is left after this much cancellation still has ten digits.
  constexpr double kLeastShare = 1e-4;
  if (!std::isfinite(size) || std::abs(sum) < kLeastShare * size) return std::nullopt;
  return sum;
}

int Values::sign(const Combination& a) {
  if (a.empty()) return 0;
  std::vector<int> signs;
  for (const auto& [term, coefficient] : a) {
    if (!is_positive(term)) return 0;
    signs.push_back(region_.sign(coefficient));
  }
  if (std::ranges::count(signs, signs.front()) == std::ssize(signs)) return signs.front();
  if (const std::optional<double> value = approximate(a)) return *value > 0 ? 1 : -1;
  if (a.size() != 2) return 0;
  // Of two terms, the one with the larger square decides.
  const Combination first{*a.begin()};
  const Combination second{*a.rbegin()};
  const auto excess =
      rational(algebra().subtract(algebra().power(first, 2), algebra().power(second, 2)));
  const int larger = excess ? region_.sign(*excess) : 0;
  return larger == 0 ? 0 : signs[larger > 0 ? 0 : 1];
}

Combination Values::sign_function(const Combination& a) {
  if (const int known = sign(a)) return Algebra::lift(ratio(known));
  const Combination open = positive_factors(a).rest;
  return algebra().multiply(general_power(algebra(), algebra().power(open, 2), ratio(1, 2)),
                            algebra().inverse(open));
}

std::optional<Fraction> Values::sign_that_cancels(const Combination& a) {
  for (const auto& entry : a) {
    for (const auto& [index, exponent] : entry.first.powers) {
      const auto square = rational(algebra().atom(index).value);
      if (algebra().atom(index).kind != Atom::Kind::kRadicand || exponent != ratio(1, 2) ||
          !square || !square->denominator().constant() || square->numerator().total_degree() != 2)
        continue;
      const Fraction root = squarefree_factor(square->numerator()).powers.front().first;
      if (root * root != *square) continue;
      for (const Fraction& side : {root, -root}) {
        // With u^2 under the root, a (|u| + u) vanishes if a does where u is positive.
        Combination selector = algebra().raised(index, exponent);
        algebra().add_to(selector, Algebra::lift(side));
        if (algebra().multiply(a, selector).empty()) return side;
      }
    }
  }
  return std::nullopt;
}

bool Values::is_surely_nonzero(const Combination& a) {
  if (a.size() == 1) return true;
  return !a.empty() && std::ranges::all_of(a, [&](const auto& entry) {
    const std::pair<Fraction, Term> split = split_turn(entry.first);
    for (const auto& radical : split.second.powers) {
      // The root of a square is a sign function in disguise.
      const auto base = rational(algebra().atom(radical.first).value);
      if (!base || base->is_zero()) continue;
      for (const auto& part : squarefree_factor(base->numerator() * base->denominator()).powers)
        if (part.second > 1) return false;
    }
    return (split.first * ratio(2)).integer() && is_positive(split.second);
  });
}

bool Values::require_positive_if_rising(const Fraction& a) {
  if (!falls_with_every_variable(a.numerator())) return region_.require_positive(a);
  return region_.assumptions().implies({a.numerator()});
}

bool Values::require_finite_harmonic_number(const Atom& atom) {
  if (!atom.text.starts_with("HarmonicNumber(")) return true;
  const auto argument =
      rational(evaluator_.evaluate(evaluator_.parse({atom.text, "a value"}).operands.front()));
  return !argument || !region_.assumptions().is_integer_valued(*argument) ||
         require_positive_if_rising(*argument + ratio(1));
}

Combination Values::at_integers(const Combination& a) {
  const Assumptions& known = region_.assumptions();
  Combination sum;
  for (const auto& [term, coefficient] : a) {
    auto [half_turns, rest] = split_turn(term);
    for (int variable = 0; variable < variables(); ++variable) {
      const Fraction rate = half_turns.derivative(variable);
      if (!known.is_integer(variable) || !is_number(rate)) continue;
      half_turns = half_turns - Fraction(Polynomial::variable(variables(), variable) *
                                         (integer_part(rate / ratio(2)) * Integer(2)));
    }
    bool vanishes = false;
    bool is_finite = true;
    for (const auto& [index, exponent] : rest.powers) {
      const auto argument = rational(algebra().atom(index).argument);
      if (!argument || is_number(*argument) || !known.is_integer_valued(*argument)) continue;
      if (exponent.numerator().sign() > 0) {
        is_finite = require_positive_if_rising(*argument) && is_finite;
      } else if (falls_with_every_variable(argument->numerator())) {
        vanishes = region_.require_positive(ratio(1) - *argument) || vanishes;
      }
    }
    for (const auto& symbol : rest.symbols)
      is_finite = require_finite_harmonic_number(algebra().atom(symbol.first)) && is_finite;
    if (!is_finite) {
      algebra().add_to(sum, {{term, coefficient}});
    } else if (!vanishes) {
      algebra().add_to(sum, algebra().multiply({{rest, coefficient}}, turn(half_turns)));
    }
  }
  return sum;
}

std::optional<Combination> Values::as_angle(const Fraction& half_turns) {
  Integer count = 1;
  for (int variable = 0; variable < algebra().variables().acting(); ++variable) {
    if (!algebra().variables().is_shift(variable)) continue;
    const Fraction step = half_turns.derivative(variable) * ratio(count);
    count = count * step.denominator().constant().value();
  }
  if (count <= Integer(2)) return algebra().scale(pi_constant(algebra()), half_turns);
  if (!(ratio(12) / ratio(count)).integer()) return std::nullopt;
  const Combination cosine = parts(turn(ratio(1, count))).value().first;
  return algebra().scale(call("arccos", cosine), half_turns * ratio(count));
}

std::string Values::text(const Combination& a) {
  Combination sum;
  for (const auto& [term, coefficient] : a) {
    const auto [half_turns, rest] = split_turn(term);
    const std::vector<int> nowhere(variables(), -1);
    const Fraction number = half_turns.denominator().constant()
                                ? Fraction(half_turns.numerator().renamed(variables(), nowhere),
                                           half_turns.denominator())
                                : ratio(0);
    Fraction moving = half_turns - number;
    for (int variable = 0; variable < variables(); ++variable) {
      const Fraction rate = moving.derivative(variable);
      if (region_.assumptions().is_integer(variable) && is_number(rate) &&
          (rate - ratio(1)).numerator().sign() > 0)
        moving = moving - Fraction(Polynomial::variable(variables(), variable) * Integer(2));
    }
    Combination factor = turn(moving);
    if (!region_.assumptions().is_integer_valued(moving)) {
      if (const std::optional<Combination> angle = as_angle(moving)) {
        factor = call("cos", *angle);
        algebra().add_to(factor, algebra().multiply(imaginary_unit(), call("sin", *angle)));
      }
    }
    factor = algebra().multiply(factor, turn(number));
    algebra().add_to(sum, algebra().multiply({{rest, coefficient}}, factor));
  }
  return algebra().text(sum);
}

}  // namespace telescope
