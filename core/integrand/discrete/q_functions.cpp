#include "core/integrand/discrete/q_functions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/evaluate.hpp"

namespace telescope {
namespace {

enum class QPlace { kCoefficient, kIndex, kNowhere };

QPlace place_of_operand(const Expression& expression, std::size_t operand, QPlace outer) {
  if (expression.kind == Expression::Kind::kPower && operand == 1)
    return outer == QPlace::kCoefficient ? QPlace::kIndex : QPlace::kNowhere;
  if (expression.kind != Expression::Kind::kCall) return outer;
  const std::string& name = expression.name;
  if (outer != QPlace::kCoefficient)
    return name == "binomial" && operand == 0 ? outer : QPlace::kNowhere;
  const bool is_count = (name == "QPochhammer" && operand == 2) ||
                        (name == "QBinomial" && operand < 2) || (name == "shift" && operand == 1);
  return is_count ? QPlace::kIndex : outer;
}

void require_q_form_in(const Variables& variables, const Expression& expression, QPlace place) {
  for (std::size_t i = 0; i < expression.operands.size(); ++i)
    require_q_form_in(variables, expression.operands[i], place_of_operand(expression, i, place));
  if (expression.kind != Expression::Kind::kSymbol || place == QPlace::kIndex) return;
  const int variable =
      std::ranges::find(variables.names, expression.name) - variables.names.begin();
  if (variable == variables.count() || !variables.is_shift(variable)) return;
  refuse_quoting(
      expression.location,
      fmt::format("in a q-sum {0} may stand only in a polynomial that is an exponent, as "
                  "in {1}^{0}, or a count of QPochhammer or QBinomial",
                  expression.name, variables.names.back()));
}

int lowest_degree(const Polynomial& a, int variable) {
  int lowest = a.degree(variable);
  for (std::size_t term = 0; term < a.terms(); ++term)
    lowest = std::min(lowest, a.exponents(term)[variable]);
  return lowest;
}

int valuation_in(const Fraction& a, int variable) {
  return lowest_degree(a.numerator(), variable) - lowest_degree(a.denominator(), variable);
}

/// The linear form e for the power `q^e` that a function other than zero has as a factor.
Polynomial exponent_of_factor(const Variables& variables, const Fraction& a) {
  const int count = variables.count();
  Polynomial form(count, valuation_in(a, *variables.base()));
  for (int variable = 0; variable < count; ++variable)
    if (variables.is_shift(variable))
      form = form + Polynomial::variable(count, variable) * valuation_in(a, variable);
  return form;
}

/// The factors with numbers from `from` to before `to`, by halves.
Combination q_factors(Algebra& algebra, const Combination& a, const Combination& base, int from,
                      int to) {
  if (to <= from) return algebra.one();
  if (to == from + 1)
    return algebra.subtract(algebra.one(), algebra.multiply(a, algebra.power(base, from)));
  const int middle = from + (to - from) / 2;
  return algebra.multiply(q_factors(algebra, a, base, from, middle),
                          q_factors(algebra, a, base, middle, to));
}

Combination q_power(Algebra& algebra, int exponent) {
  return power_of_q(algebra, algebra.number(exponent));
}

int q_product_atom(Algebra& algebra, const Fraction& a, int step) {
  const std::string text = fmt::format("QPochhammer({}, {})", algebra.text(Algebra::lift(a)),
                                       algebra.text(q_power(algebra, step)));
  for (int i = 0; i < algebra.atom_count(); ++i)
    if (algebra.atom(i).text == text) return i;
  Atom atom{.kind = Atom::Kind::kOpaque, .text = text};
  if (algebra.moving_shift(Algebra::lift(a))) {
    atom.rule = [&algebra, a, step](int variable) {
      return infinite_q_product(algebra, algebra.apply(variable, Algebra::lift(a)), step);
    };
  }
  return algebra.add_atom(std::move(atom));
}

}  // namespace

void require_q_form(const Variables& variables, const Expression& expression) {
  require_q_form_in(variables, expression, QPlace::kCoefficient);
}

Fraction q_to_the(const Variables& variables, const Polynomial& form) {
  Fraction result(variables.count(), 1);
  for (std::size_t term = 0; term < form.terms(); ++term) {
    const Exponents exponents = form.exponents(term);
    const int variable = std::min<int>(std::ranges::find(exponents, 1) - exponents.begin(),
                                       variables.base().value());
    result = result * power(Fraction(Polynomial::variable(variables.count(), variable)),
                            within_limit(form.coefficient(term), kMaxDegree, "the exponent"));
  }
  return result;
}

std::optional<Polynomial> exponent_of_q(const Variables& variables, const Fraction& a) {
  if (a.is_zero()) return std::nullopt;
  Polynomial form = exponent_of_factor(variables, a);
  if (q_to_the(variables, form) != a) return std::nullopt;
  return form;
}

Combination power_of_q(Algebra& algebra, const Fraction& exponent) {
  const Variables& variables = algebra.variables();
  const Combination q = Algebra::lift(Polynomial::variable(variables.count(), *variables.base()));
  if (!algebra.moving_shift(Algebra::lift(exponent))) return general_power(algebra, q, exponent);
  const Polynomial& above = exponent.numerator();
  bool is_quadratic = exponent.denominator().constant().has_value();
  for (std::size_t term = 0; term < above.terms(); ++term) {
    const Exponents exponents = above.exponents(term);
    int in_shifts = 0;
    int in_others = 0;
    for (int variable = 0; variable < variables.count(); ++variable) {
      (variables.is_shift(variable) ? in_shifts : in_others) += exponents[variable];
      if (variables.is_derivation(variable) && exponents[variable] > 0) is_quadratic = false;
    }
    if (in_shifts > 2 || (in_shifts > 0 && in_others > 0)) is_quadratic = false;
  }
  if (!is_quadratic)
    throw Refusal(fmt::format(
        "an exponent of {0} must be at most quadratic in the shifted variables, with numbers as "
        "coefficients; for {0}^(a*k) write c^k, with c under `constants`",
        variables.names.back()));
  const Combination root = general_power(algebra, q, algebra.number(2).inverse());
  return algebra.raised(root.begin()->first.powers.front().first, exponent);
}

Combination power_in_q_sum(Algebra& algebra, const Combination& base, const Fraction& exponent) {
  const Variables& variables = algebra.variables();
  const std::optional<Fraction> rational = as_fraction(variables.count(), base);
  if (exponent.integer() || base.empty() || !rational)
    return general_power(algebra, base, exponent);
  const Polynomial form = exponent_of_factor(variables, *rational);
  const Fraction rest = *rational / q_to_the(variables, form);
  Combination powers = power_of_q(algebra, exponent * form);
  if (rest.is_one()) return powers;
  return algebra.multiply(powers, general_power(algebra, Algebra::lift(rest), exponent));
}

int step_of_base(const Algebra& algebra, const Combination& base) {
  const Variables& variables = algebra.variables();
  if (!variables.base())
    throw Refusal("this belongs in a q-sum; name its base in the job, as in q = \"q\"");
  const std::optional<Fraction> rational = as_fraction(variables.count(), base);
  const auto form = rational ? exponent_of_q(variables, *rational) : std::nullopt;
  if (!form || !form->constant() || form->is_zero())
    throw Refusal("the base must be " + variables.names.back() + " or an integer power of it");
  return within_limit(*form->constant(), kMaxIndex, "the exponent of the base");
}

Combination infinite_q_product(Algebra& algebra, const Combination& a, int step) {
  const Variables& variables = algebra.variables();
  if (a.empty()) return algebra.one();
  if (step < 0) throw Refusal("an infinite product needs a positive power of q as its base");
  const std::optional<Fraction> rational = as_fraction(variables.count(), a);
  if (!rational)
    throw Refusal(
        "the first argument must be a rational function, with integer powers of q; write a symbol "
        "for any other factor, and declare it under `constants`");
  const Fraction rest = *rational / q_to_the(variables, exponent_of_factor(variables, *rational));
  for (int variable = 0; variable < variables.acting(); ++variable)
    if (rest.depends_on(variable) ||
        (variables.is_derivation(variable) && rational->depends_on(variable)))
      throw Refusal(
          "the first argument must be a power of q times a constant, or this is not "
          "D-finite in " +
          variables.names[variable]);
  const Combination base = q_power(algebra, step);
  int steps = within_limit(floor_quotient(valuation_in(*rational, *variables.base()), step),
                           kMaxIndex, "the number of factors");
  Combination start = algebra.multiply(a, algebra.power(base, -steps));
  // Then (q^(n+1); q) is the atom, which unlike (q^n; q) is not zero at n = 0.
  if (rest.is_one() && valuation_in(start.begin()->second, *variables.base()) == 0)
    start = algebra.multiply(start, base), --steps;
  const int atom = q_product_atom(algebra, start.begin()->second, step);
  return algebra.multiply(algebra.raised(atom, algebra.number(1)),
                          steps >= 0 ? algebra.inverse(q_factors(algebra, start, base, 0, steps))
                                     : q_factors(algebra, start, base, steps, 0));
}

Combination q_pochhammer(Algebra& algebra, const Combination& a, const Combination& base,
                         const Fraction& count) {
  if (const std::optional<Integer> whole = count.integer()) {
    const int steps = within_limit(*whole, kMaxIndex, "the number of factors");
    return steps >= 0 ? q_factors(algebra, a, base, 0, steps)
                      : algebra.inverse(q_factors(algebra, a, base, steps, 0));
  }
  const int step = step_of_base(algebra, base);
  const Fraction one = algebra.number(1);
  const auto times_power = [&](const Combination& factor, const Fraction& exponent) {
    return algebra.multiply(factor, power_of_q(algebra, exponent * algebra.number(step)));
  };
  if (step < 0)
    return q_pochhammer(algebra, times_power(a, count - one), q_power(algebra, -step), count);
  const Combination whole = infinite_q_product(algebra, a, step);
  if (!whole.empty())
    return algebra.multiply(
        whole, algebra.inverse(infinite_q_product(algebra, times_power(a, count), step)));
  // The factors in the other order, each divided by its power of q, have no zero product.
  const Combination mirrored = algebra.multiply(
      infinite_q_product(algebra, times_power(algebra.inverse(a), one - count), step),
      algebra.inverse(infinite_q_product(algebra, times_power(algebra.inverse(a), one), step)));
  return times_power(
      algebra.multiply(mirrored, power_in_q_sum(algebra, algebra.subtract({}, a), count)),
      count * (count - one) / algebra.number(2));
}

Combination q_binomial(Algebra& algebra, const Fraction& top, const Fraction& bottom,
                       const Combination& base) {
  const Fraction other = top - bottom;
  const std::optional<Integer> whole_other = other.integer();
  const bool is_mirrored = whole_other && (!bottom.integer() || bottom.integer()->sign() < 0);
  const Fraction& count = is_mirrored ? other : bottom;
  if (count.integer() && count.integer()->sign() < 0) return {};
  const Fraction first = top - count + algebra.number(1);
  if (!first.integer()) step_of_base(algebra, base);
  const Combination start =
      first.integer() ? general_power(algebra, base, first) : power_in_q_sum(algebra, base, first);
  return algebra.multiply(q_pochhammer(algebra, start, base, count),
                          algebra.inverse(q_pochhammer(algebra, base, base, count)));
}

}  // namespace telescope
