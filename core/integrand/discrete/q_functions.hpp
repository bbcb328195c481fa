// Powers of q, and the q-analogues of Pochhammer's symbol and of the binomial coefficient.
//
// In a q-sum a shift variable k has two readings. In an exponent or a count it is k. In a
// coefficient it is q^k. So the input may hold it only in the former places.
//
// The infinite product (a; q^s) takes the place of the Gamma function: arguments that differ by a
// power of q^s share an atom.
#pragma once

#include "core/integrand/algebra/algebra.hpp"
#include "core/integrand/syntax/expression.hpp"

namespace telescope {

/// Throws InputError if the input of a q-sum has a shift variable in any other place.
void require_q_form(const Variables& variables, const Expression& expression);

/// `q^exponent`, for an exponent that is at most quadratic in the shift variables.
Combination power_of_q(Algebra& algebra, const Fraction& exponent);
/// Any power in a q-sum.
Combination power_in_q_sum(Algebra& algebra, const Combination& base, const Fraction& exponent);
/// The linear form e, if the function is `q^e` as a coefficient.
std::optional<Polynomial> exponent_of_q(const Variables& variables, const Fraction& a);
/// The way back. The form has integer coefficients, and holds only shift variables.
Fraction q_to_the(const Variables& variables, const Polynomial& form);

/// The s of a base `q^s`, which is not zero.
int step_of_base(const Algebra& algebra, const Combination& base);
/// `(1 - a) (1 - a q^step) ...`, for a positive step.
Combination infinite_q_product(Algebra& algebra, const Combination& a, int step);
/// The first `count` factors of that, for any base.
Combination q_pochhammer(Algebra& algebra, const Combination& a, const Combination& base,
                         const Fraction& count);
Combination q_binomial(Algebra& algebra, const Fraction& top, const Fraction& bottom,
                       const Combination& base);

}  // namespace telescope
