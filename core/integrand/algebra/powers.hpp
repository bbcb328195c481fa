// Hyperexponential and hypergeometric factors: powers, exp and the Gamma function.
//
// Radicands are never split into factors, since sqrt(a*b) is sqrt(a)*sqrt(b) only on some branches.
// Two radicands share an atom if one is a positive multiple of an odd power of the other, and a
// product of two radicands needs none of its own if they are never both negative.
#pragma once

#include "core/integrand/algebra/algebra.hpp"

namespace telescope {

/// Any power. Throws Refusal unless its derivatives and shifts span a space of finite rank.
Combination general_power(Algebra& algebra, const Combination& base, const Fraction& exponent);
Combination exponential(Algebra& algebra, const Combination& argument);
Combination pi_constant(Algebra& algebra);

Combination gamma_function(Algebra& algebra, const Combination& argument);
/// a (a + 1) ... (a + count - 1).
Combination pochhammer(Algebra& algebra, const Combination& a, const Combination& count);
Combination binomial(Algebra& algebra, const Combination& top, const Combination& bottom);

/// If `a` has one parity wherever the variables are integers, it has the formula for that parity.
/// Otherwise only a!! = a (a - 2)!! is used, which holds in every convention.
Combination double_factorial(Algebra& algebra, const Combination& a);

/// Refuses an exponent or an index that holds a variable with a derivation, or that a shift moves
/// by other than a rational number. `what` starts the message.
void require_index(const Variables& variables, const Fraction& index, const std::string& what);
/// Refuses an argument that a shift moves. `what` starts the message.
void require_fixed(Algebra& algebra, const Combination& argument, const std::string& what);
/// Says how to take a normalization such as sqrt(2^n*n!) out of an integrand.
[[noreturn]] void refuse_moving_root(const Variables& variables, int shift);
/// The end of a message about a transcendental constant where none may stand.
inline constexpr const char* kDeclareConstantAdvice =
    "a constant such as Pi counts as rational once it is listed under `constants`";

}  // namespace telescope
