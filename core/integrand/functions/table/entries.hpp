// The parts of the table of functions. builtins.hpp says what an entry holds.
//
// The formulas are those of the NIST Digital Library of Mathematical Functions. A second member is
// a neighbour of the first and not its derivative: that keeps the poles simple, and gives
// certificates in functions that have names.
#pragma once

#include <array>

#include "core/integrand/functions/builtins.hpp"

namespace telescope {

using FunctionTable = std::vector<BuiltinFunction>;

FunctionTable arithmetic_entries();
FunctionTable trigonometric_entries();
FunctionTable inverse_trigonometric_entries();
FunctionTable gamma_entries();
FunctionTable discrete_entries();
FunctionTable integral_entries();
FunctionTable bessel_entries();
FunctionTable airy_entries();
FunctionTable polynomial_entries_with_one_index();
FunctionTable polynomial_entries_with_more_indices();
FunctionTable hypergeometric_entries();
FunctionTable operation_entries();
FunctionTable derived_elementary_entries();
FunctionTable sine_integral_entries();
FunctionTable incomplete_gamma_entries();
FunctionTable polylogarithm_entries();
FunctionTable bessel_relative_entries();
FunctionTable confluent_entries();
FunctionTable legendre_entries();
FunctionTable elliptic_entries();
FunctionTable appell_entries();
FunctionTable meijer_entries();

inline constexpr std::array kTableParts = {
    arithmetic_entries,
    trigonometric_entries,
    inverse_trigonometric_entries,
    gamma_entries,
    discrete_entries,
    integral_entries,
    bessel_entries,
    airy_entries,
    polynomial_entries_with_one_index,
    polynomial_entries_with_more_indices,
    hypergeometric_entries,
    operation_entries,
    derived_elementary_entries,
    sine_integral_entries,
    incomplete_gamma_entries,
    polylogarithm_entries,
    bessel_relative_entries,
    confluent_entries,
    legendre_entries,
    elliptic_entries,
    appell_entries,
    meijer_entries,
};

/// The equations of pFq, with `upper` at most `lower + 1` and `lower` positive.
BuiltinFunction hypergeometric_equations(int upper, int lower);
/// The equations of Meijer's G with four lists of these lengths, not all zero.
BuiltinFunction meijer_equations(const std::array<int, 4>& lengths);

}  // namespace telescope
