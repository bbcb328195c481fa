#include "core/integrand/discrete/harmonic.hpp"

#include "core/integrand/algebra/powers.hpp"

namespace telescope {
namespace {

/// The sum of `1/(start + j)^order` for `from < j <= to`, by halves.
Fraction reciprocal_powers(Algebra& algebra, const Fraction& start, int from, int to, int order) {
  if (to == from) return algebra.number(0);
  if (to == from + 1) return algebra.budget().power(start + algebra.number(to), -order);
  const int middle = from + (to - from) / 2;
  return algebra.budget().add(reciprocal_powers(algebra, start, from, middle, order),
                              reciprocal_powers(algebra, start, middle, to, order));
}

int harmonic_atom(Algebra& algebra, const Fraction& argument, const Fraction& order) {
  const std::vector<std::string>& names = algebra.variables().names;
  const std::string text = "HarmonicNumber(" + argument.to_string(names) +
                           (order.is_one() ? "" : ", " + order.to_string(names)) + ')';
  for (int i = 0; i < algebra.atom_count(); ++i)
    if (algebra.atom(i).text == text) return i;
  const auto rule = [&algebra, argument, order](int variable) {
    if (!algebra.variables().is_shift(variable)) return Combination();
    return harmonic_number(algebra, argument.shifted(variable), order);
  };
  return algebra.add_atom({.kind = Atom::Kind::kSolution,
                           .text = text,
                           .size = 1,
                           .first = algebra.atom_count(),
                           .rule = rule});
}

}  // namespace

Combination harmonic_number(Algebra& algebra, const Fraction& argument, const Fraction& order) {
  const std::optional<Integer> whole_order = order.integer();
  if (!whole_order || whole_order->sign() <= 0)
    throw Refusal("the order must be a positive integer");
  const int exponent = within_limit(*whole_order, kMaxIndex, "the order");
  require_index(algebra.variables(), argument, "the argument");
  const int steps = within_limit(integer_part(argument), kMaxIndex, "the argument");
  const Fraction start = argument - algebra.number(steps);
  if (start.is_zero() && steps < 0) throw DivisionByZero("this is a pole of the harmonic numbers");
  Combination result =
      Algebra::lift(steps >= 0 ? reciprocal_powers(algebra, start, 0, steps, exponent)
                               : -reciprocal_powers(algebra, start, steps, 0, exponent));
  if (!start.is_zero())
    algebra.add_to(result, algebra.symbol(harmonic_atom(algebra, start, order)));
  return result;
}

}  // namespace telescope
