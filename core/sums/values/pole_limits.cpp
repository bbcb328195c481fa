// The leading terms of Gamma functions and of infinite q-products at their poles and zeros.
#include <algorithm>

#include "core/integrand/algebra/powers.hpp"
#include "core/integrand/discrete/q_functions.hpp"
#include "core/sums/values/term_values.hpp"

namespace telescope {
namespace {

/// Each variable is nearer to its value than this power of the distance of the one before.
constexpr int kOrderRatio = 1 << 16;

std::optional<Integer> whole_number(const Combination& a, int variables) {
  const std::optional<Fraction> rational = as_fraction(variables, a);
  return rational ? rational->integer() : std::nullopt;
}

bool is_natural(const std::optional<Integer>& a) { return a && a->sign() >= 0; }

}  // namespace

bool TermValues::is_pole(const Fraction& argument) {
  const Polynomial& form = argument.numerator();
  if (!argument.denominator().is_one() || form.total_degree() > 1) return false;
  if (const std::optional<Integer> whole = form.constant()) return whole->sign() <= 0;
  bool is_open = false;
  Integer growth;
  for (int variable = 0; variable < variables_.count(); ++variable) {
    const Integer coefficient = coefficient_in_form(form, variable);
    if (coefficient.is_zero()) continue;
    if (!is_integer_[variable]) return false;
    const bool is_large =
        large_ == Large::kAll || (large_ == Large::kParameters && variable >= variables_.integrals);
    is_open = is_open || !is_large || coefficient.sign() * growth.sign() < 0;
    growth = growth + coefficient;
  }
  met_open_sign_ = met_open_sign_ || is_open;
  if (is_open) return false;
  const bool falls = growth.sign() < 0;
  const Integer start = constant_of_form(form);
  const Integer size = falls ? -floor_quotient(start, growth) : -floor_quotient(start - 1, growth);
  least_size_ = std::max(least_size_, size.small().value_or(0));
  met_distant_pole_ = met_distant_pole_ || falls;
  return falls;
}

Combination TermValues::infinitesimal(const Integer& order) {
  return algebra().raised(infinitesimal_, algebra().number(order));
}

Combination TermValues::offset_of(const Polynomial& form) {
  Integer order = 1;
  for (int turn = 0; turn < variables_.count(); ++turn, order = order * kOrderRatio) {
    const int variable = is_reversed_ ? turn : variables_.count() - 1 - turn;
    if (const Integer speed = coefficient_in_form(form, variable); !speed.is_zero())
      return algebra().scale(infinitesimal(order), algebra().number(speed));
  }
  return infinitesimal(order);
}

Combination TermValues::sign_power(const Fraction& exponent) {
  return general_power(algebra(), Algebra::lift(algebra().number(-1)), exponent);
}

Combination TermValues::gamma(const Combination& argument, const Offset& offset) {
  const std::optional<Fraction> form = as_fraction(variables_.count(), argument);
  if (form && is_pole(*form)) {
    const Combination mirrored = gamma(Algebra::lift(algebra().number(1) - *form), offset);
    return algebra().multiply(sign_power(*form),
                              algebra().inverse(algebra().multiply(mirrored, offset())));
  }
  if (!form) return gamma_function(algebra(), argument);
  if (!form->integer()) {
    // The first argument of a class becomes its atom, and this one has no pole at small parameters.
    gamma_function(algebra(), Algebra::lift(*form + algebra().number(integer_part(-*form) + 1)));
    return gamma_function(algebra(), argument);
  }
  Integer factorial;
  fmpz_fac_ui(factorial.raw(), within_limit(*form->integer(), kMaxDegree, "the argument") - 1);
  return Algebra::lift(algebra().number(factorial));
}

Combination TermValues::binomial_value(const Combination& top, const Combination& bottom) {
  Algebra& ring = algebra();
  const std::optional<Integer> whole_top = whole_number(top, variables_.count());
  const std::optional<Integer> whole_bottom = whole_number(bottom, variables_.count());
  if (is_natural(whole_top) && whole_bottom) {
    Integer value;
    const int count = within_limit(*whole_top, kMaxDegree, "the argument");
    if (is_natural(whole_bottom) && *whole_bottom <= count)
      fmpz_bin_uiui(value.raw(), count, *whole_bottom->small());
    return Algebra::lift(ring.number(value));
  }
  const Combination other = ring.subtract(top, bottom);
  if (!whole_top &&
      (is_natural(whole_bottom) || is_natural(whole_number(other, variables_.count()))))
    return binomial(ring, top, bottom);
  const auto factorial = [&](Combination a) {
    ring.add_to(a, ring.one());
    return gamma(a, [this] { return infinitesimal(1); });
  };
  const Combination value = ring.multiply(
      factorial(top), ring.inverse(ring.multiply(factorial(bottom), factorial(other))));
  // What is left infinite is a negative number over an integer of open sign, or over no integer.
  std::optional<Combination> finite = limit(value);
  return finite ? std::move(*finite) : binomial(ring, top, bottom);
}

std::optional<Combination> TermValues::gamma_call(const Expression& expression) {
  const std::string& name = expression.name;
  const std::vector<Expression>& operands = expression.operands;
  const auto offset = [&] {
    const auto form = as_fraction(variables_.count(), with_values_of(operands[0], nullptr));
    return algebra().scale(offset_of(form.value().numerator()),
                           Fraction(form->denominator()).inverse());
  };
  if ((name == "Gamma" || name == "factorial") && operands.size() == 1) {
    Combination argument = evaluator_.evaluate(operands[0]);
    if (name == "factorial") algebra().add_to(argument, algebra().one());
    return gamma(argument, offset);
  }
  if (name == "Factorial2") {
    // Only an even argument has poles.
    const Fraction two = algebra().number(2);
    const Fraction half = index(operands[0]) / two;
    if (!half.denominator().is_one()) return std::nullopt;
    return algebra().multiply(general_power(algebra(), Algebra::lift(two), half),
                              gamma(Algebra::lift(half + algebra().number(1)),
                                    [&] { return algebra().scale(offset(), two.inverse()); }));
  }
  if (name != "binomial" && name != "Pochhammer") return std::nullopt;
  const Combination first = evaluator_.evaluate(operands[0]);
  Combination second = evaluator_.evaluate(operands[1]);
  if (name == "binomial") return binomial_value(first, second);
  if (is_natural(whole_number(second, variables_.count())))
    return pochhammer(algebra(), first, second);
  const Offset alike = [this] { return infinitesimal(1); };
  algebra().add_to(second, first);
  return algebra().multiply(gamma(second, alike), algebra().inverse(gamma(first, alike)));
}

Combination TermValues::q_product(const Combination& a, int step, const Offset& offset) {
  Algebra& ring = algebra();
  const std::optional<Fraction> rational = as_fraction(variables_.count(), a);
  const auto exponent = rational ? exponent_of_q(variables_, *rational) : std::nullopt;
  if (!exponent || step < 0 || !is_pole(*exponent / ring.number(step)))
    return infinite_q_product(ring, a, step);
  // With Q = q^step, a is Q^-t. The factors before the zero are (-1)^t Q^(-t(t+1)/2) (Q; Q)_t.
  const Fraction t = -Fraction(*exponent) / ring.number(step);
  const Combination base = power_of_q(ring, ring.number(step));
  Combination result = power_of_q(ring, *exponent * (t + ring.number(1)) / ring.number(2));
  for (const Combination& factor :
       {sign_power(t + ring.number(1)), q_pochhammer(ring, base, base, t),
        infinite_q_product(ring, base, step), offset()})
    result = ring.multiply(result, factor);
  return result;
}

Combination TermValues::q_pochhammer_value(const Combination& a, const Combination& base,
                                           const Fraction& count) {
  Algebra& ring = algebra();
  if (is_natural(count.integer())) return q_pochhammer(ring, a, base, count);
  const Combination end = ring.multiply(a, power_in_q_sum(ring, base, count));
  if (count.integer()) {
    const Combination divisor = q_pochhammer(ring, end, base, -count);
    return ring.inverse(divisor.empty() ? infinitesimal(1) : divisor);
  }
  const int step = step_of_base(ring, base);
  const Combination inverse = ring.inverse(base);
  if (step < 0) return q_pochhammer_value(ring.multiply(end, inverse), inverse, count);
  const Offset alike = [this] { return infinitesimal(1); };
  return ring.multiply(q_product(a, step, alike), ring.inverse(q_product(end, step, alike)));
}

std::optional<Combination> TermValues::q_call(const Expression& expression) {
  Algebra& ring = algebra();
  const std::vector<Expression>& operands = expression.operands;
  if (!variables_.base()) return std::nullopt;
  if (expression.name == "QBinomial") {
    const Fraction top = index(operands[0]);
    const Fraction bottom = index(operands[1]);
    const Combination base = evaluator_.evaluate(operands[2]);
    if (bottom.integer() || (top - bottom).integer()) return q_binomial(ring, top, bottom, base);
    const Combination first = power_in_q_sum(ring, base, top - bottom + ring.number(1));
    return ring.multiply(q_pochhammer_value(first, base, bottom),
                         ring.inverse(q_pochhammer_value(base, base, bottom)));
  }
  const Combination a = evaluator_.evaluate(operands[0]);
  const Combination base = evaluator_.evaluate(operands[1]);
  if (operands.size() == 3) return q_pochhammer_value(a, base, index(operands[2]));
  return q_product(a, step_of_base(ring, base), [&] {
    const auto written = as_fraction(variables_.count(), with_values_of(operands[0], nullptr));
    const auto form = written ? exponent_of_q(variables_, *written) : std::nullopt;
    return offset_of(form.value_or(Polynomial(variables_.count())));
  });
}

}  // namespace telescope
