// The Gamma function and its quotients. Arguments that differ by an integer share an atom.
#include "core/integrand/algebra/powers.hpp"

namespace telescope {
namespace {

std::optional<Integer> literal_integer(const Algebra& algebra, const Combination& a) {
  const auto rational = as_fraction(algebra.variables().count(), a);
  return rational ? rational->integer() : std::nullopt;
}

Combination plus_integer(Algebra& algebra, Combination a, const Integer& step) {
  algebra.add_to(a, Algebra::lift(algebra.number(step)));
  return a;
}

/// (a + from) ... (a + to - 1), by halves.
Combination rising_product(Algebra& algebra, const Combination& a, int from, int to) {
  if (to <= from) return algebra.one();
  if (to == from + 1) return plus_integer(algebra, a, from);
  const int middle = from + (to - from) / 2;
  return algebra.multiply(rising_product(algebra, a, from, middle),
                          rising_product(algebra, a, middle, to));
}

/// Gamma(a + count) / Gamma(a).
Combination gamma_ratio(Algebra& algebra, const Combination& a, const Integer& count) {
  const int steps = within_limit(count, kMaxIndex, "the number of factors");
  return steps >= 0 ? rising_product(algebra, a, 0, steps)
                    : algebra.inverse(rising_product(algebra, a, steps, 0));
}

Combination new_gamma_atom(Algebra& algebra, const Combination& argument) {
  Atom atom{.kind = Atom::Kind::kOpaque,
            .text = algebra.spelling("Gamma", "GAMMA") + '(' + algebra.text(argument) + ')',
            .argument = argument};
  if (algebra.moving_shift(argument)) {
    atom.rule = [&algebra, argument](int variable) {
      return gamma_function(algebra, algebra.apply(variable, argument));
    };
  }
  return algebra.raised(algebra.add_atom(std::move(atom)), algebra.number(1));
}

Combination gamma_quotient(Algebra& algebra, const Combination& above, const Combination& below) {
  const Combination numerator = gamma_function(algebra, above);
  return algebra.multiply(numerator, algebra.inverse(gamma_function(algebra, below)));
}

Combination alternating(Algebra& algebra, const Combination& count, const Combination& a) {
  const auto exponent = as_fraction(algebra.variables().count(), count);
  if (!exponent) throw Refusal("with a negative integer first, the second argument is an integer");
  return algebra.multiply(general_power(algebra, Algebra::lift(algebra.number(-1)), *exponent), a);
}

}  // namespace

Combination gamma_function(Algebra& algebra, const Combination& argument) {
  if (const auto whole = literal_integer(algebra, argument)) {
    if (whole->sign() <= 0) throw DivisionByZero("this is a pole of the Gamma function");
    return gamma_ratio(algebra, algebra.one(), *whole - 1);
  }
  const Fraction half = algebra.number(1) / algebra.number(2);
  if (const auto steps =
          literal_integer(algebra, algebra.subtract(argument, Algebra::lift(half)))) {
    return algebra.multiply(general_power(algebra, pi_constant(algebra), half),
                            gamma_ratio(algebra, Algebra::lift(half), *steps));
  }
  for (int i = 0; i < algebra.atom_count(); ++i) {
    const Combination& known = algebra.atom(i).argument;
    if (known.empty()) continue;
    if (const auto steps = literal_integer(algebra, algebra.subtract(argument, known))) {
      return algebra.multiply(algebra.raised(i, algebra.number(1)),
                              gamma_ratio(algebra, known, *steps));
    }
  }
  Combination rest = argument;
  if (const auto rational = rest.extract(Term{}))
    require_index(algebra.variables(), rational.mapped(), "the argument");
  if (!algebra.is_constant(rest) ||
      (!algebra.is_algebraic(rest) && algebra.moving_shift(argument))) {
    throw Refusal(std::string("the argument must be linear in the shift parameters and free of the "
                              "other variables, or this is not D-finite; ") +
                  kDeclareConstantAdvice);
  }
  return new_gamma_atom(algebra, argument);
}

Combination pochhammer(Algebra& algebra, const Combination& a, const Combination& count) {
  if (const auto steps = literal_integer(algebra, count)) return gamma_ratio(algebra, a, *steps);
  if (const auto start = literal_integer(algebra, a); start && start->sign() <= 0) {
    const Combination mirrored = algebra.subtract(algebra.one(), a);
    return alternating(algebra, count,
                       gamma_quotient(algebra, mirrored, algebra.subtract(mirrored, count)));
  }
  Combination end = a;
  algebra.add_to(end, count);
  return gamma_quotient(algebra, end, a);
}

Combination double_factorial(Algebra& algebra, const Combination& a) {
  const std::optional<Fraction> n = as_fraction(algebra.variables().count(), a);
  if (!n) throw Refusal("the argument must be rational in the parameters");
  require_index(algebra.variables(), *n, "the argument");
  const Fraction two = algebra.number(2);
  const auto power_of_two = [&](const Fraction& exponent) {
    return general_power(algebra, Algebra::lift(two), exponent);
  };
  const Fraction half = *n / two;
  const Fraction next_half = half + two.inverse();
  if (half.denominator().is_one() || next_half.denominator().is_one()) {
    const Combination gamma = gamma_function(algebra, Algebra::lift(half + algebra.number(1)));
    if (half.denominator().is_one()) return algebra.multiply(power_of_two(half), gamma);
    return algebra.multiply(algebra.multiply(power_of_two(next_half), gamma),
                            general_power(algebra, pi_constant(algebra), -two.inverse()));
  }
  const Integer steps = integer_part(half);
  const Fraction base = *n - two * algebra.number(steps);
  const Combination ratio =
      gamma_ratio(algebra, Algebra::lift(base / two + algebra.number(1)), steps);
  const std::string text = "Factorial2(" + base.to_string(algebra.variables().names) + ')';
  int atom = 0;
  while (atom < algebra.atom_count() && algebra.atom(atom).text != text) ++atom;
  if (atom == algebra.atom_count()) {
    const auto rule = [&algebra, base](int variable) {
      return double_factorial(algebra, algebra.apply(variable, Algebra::lift(base)));
    };
    algebra.add_atom({.kind = Atom::Kind::kOpaque, .text = text, .rule = rule});
  }
  return algebra.multiply(algebra.multiply(power_of_two(algebra.number(steps)), ratio),
                          algebra.raised(atom, algebra.number(1)));
}

Combination binomial(Algebra& algebra, const Combination& top, const Combination& bottom) {
  const Combination other = algebra.subtract(top, bottom);
  const auto whole_top = literal_integer(algebra, top);
  for (const Combination* count : {&bottom, &other}) {
    const auto steps = literal_integer(algebra, *count);
    if (!steps) continue;
    if (steps->sign() < 0 && whole_top && whole_top->sign() < 0)
      throw Refusal("systems disagree on the binomial of two negative integers; write its value");
    if (steps->sign() < 0) return {};
    const Combination falling =
        gamma_ratio(algebra, plus_integer(algebra, top, Integer(1) - *steps), *steps);
    return algebra.multiply(falling, algebra.inverse(gamma_ratio(algebra, algebra.one(), *steps)));
  }
  if (whole_top && whole_top->sign() < 0) {
    const Combination mirrored = plus_integer(algebra, bottom, -*whole_top - 1);
    return alternating(algebra, bottom, binomial(algebra, mirrored, bottom));
  }
  const Combination quotient =
      gamma_quotient(algebra, plus_integer(algebra, top, 1), plus_integer(algebra, bottom, 1));
  return algebra.multiply(
      quotient, algebra.inverse(gamma_function(algebra, plus_integer(algebra, other, 1))));
}

}  // namespace telescope
