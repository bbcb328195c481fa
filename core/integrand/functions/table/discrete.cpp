// Harmonic numbers and q-functions. The Evaluator gives them their meaning.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable discrete_entries() {
  return {
      {.call = "HarmonicNumber(n)",
       .foreign = {.maple = "harmonic", .sage = "harmonic_number", .latex = "H_{#1}"}},
      {.call = "HarmonicNumber(n, r)",
       .foreign = {.maple = "harmonic", .sage = "harmonic_number", .latex = "H_{#1}^{(#2)}"}},
      {.call = "QBinomial(n, k, q)",
       .foreign = {.maple = "QDifferenceEquations:-QBinomial(#*)",
                   .sage = "function('QBinomial')(#*)",
                   .latex = R"(\genfrac{[}{]}{0pt}{}{#1}{#2}_{#3})"},
       .spellings = {"q_binomial", "qbinomial"}},
      {.call = "QPochhammer(a, q, n)",
       .foreign = {.maple = "QDifferenceEquations:-QPochhammer(#*)",
                   .sage = "function('QPochhammer')(#*)",
                   .latex = "(#1; #2)_{#3}"},
       .spellings = {"qp"}},
      {.call = "QPochhammer(a, q)",
       .foreign = {.maple = "QDifferenceEquations:-QPochhammer(#*, infinity)",
                   .sage = "function('QPochhammer')(#*)",
                   .latex = R"((#1; #2)_{\infty})"},
       .spellings = {"qp"}},
      {.call = "QFactorial(n, q)",
       .spellings = {"q_factorial"},
       .yields_to_declared = true,
       .reads_as = "QPochhammer(q, q, n)/(1 - q)^n"},
      {.call = "FactorialPower(a, n)",
       .spellings = {"ff", "falling_factorial", "FallingFactorial"},
       .yields_to_declared = true,
       .reads_as = "Pochhammer(a - n + 1, n)"},
      {.call = "Multinomial(a, b)", .yields_to_declared = true, .reads_as = "binomial(a + b, b)"},
      {.call = "Multinomial(a, b, c)",
       .yields_to_declared = true,
       .reads_as = "factorial(a + b + c)/(factorial(a)*factorial(b)*factorial(c))"},
      {.call = "PolyGamma(z)",
       .spellings = {"digamma", "Psi", "psi"},
       .yields_to_declared = true,
       .reads_as = "HarmonicNumber(z - 1) - EulerGamma"},
      {.call = "CatalanNumber(n)",
       .spellings = {"catalan_number"},
       .yields_to_declared = true,
       .reads_as = "binomial(2*n, n)/(n + 1)"},
      {.call = "Fibonacci(n)",
       .spellings = {"fibonacci", "fib"},
       .yields_to_declared = true,
       .reads_as = "(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)"},
      {.call = "LucasL(n)",
       .spellings = {"lucas"},
       .yields_to_declared = true,
       .reads_as = "((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n"},
  };
}

}  // namespace telescope
