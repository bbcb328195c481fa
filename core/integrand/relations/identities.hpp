// Identities that the algebra does not apply by itself. Each gives a term in other functions, and
// leaves alone the terms that it gives. All hold for the principal branches at every real point.
#pragma once

#include "core/integrand/functions/special.hpp"

namespace telescope {

using Identity = Combination (*)(SpecialFunctions&, const Term&);

/// Bessel functions of half an odd index, as elementary ones.
Combination with_elementary_functions(SpecialFunctions& special, const Term& term);
/// Takes out of each radicand the factors that are never negative: (p q)^r = p^r q^r for them.
Combination with_split_radicands(SpecialFunctions& special, const Term& term);
/// Gauss's multiplication formula, down to the common measure of the arguments in the algebra.
Combination with_split_gamma_functions(SpecialFunctions& special, const Term& term);

/// A product of sines and cosines, as a sum of them.
Combination with_products_as_sums(SpecialFunctions& special, const Term& term);
/// The same, with exp(I*u) as cos(u) + I*sin(u).
Combination with_exponents_as_angles(SpecialFunctions& special, const Term& term);
/// sin(u) and cos(u) in exp(I*u).
Combination with_angles_as_exponents(SpecialFunctions& special, const Term& term);

}  // namespace telescope
