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
  };
}

}  // namespace telescope
