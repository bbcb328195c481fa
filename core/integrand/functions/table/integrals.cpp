// Functions that are defined by integrals: chapters 5, 6, 7 and 19 of the DLMF.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable gamma_entries() {
  return {
      {.call = "Gamma(a)",
       .foreign = {.maple = "GAMMA", .sage = "gamma", .latex = R"(\Gamma)"},
       .spellings = {"Γ"}},
      {.call = "factorial(n)",
       .foreign = {.mathematica = "Factorial", .latex = "@1!"},
       .definition = "Gamma(n + 1)"},
      {.call = "binomial(n, k)",
       .foreign = {.mathematica = "Binomial", .latex = R"(\binom{#1}{#2})"}},
      {.call = "Pochhammer(a, n)",
       .foreign = {.maple = "pochhammer", .sage = "rising_factorial", .latex = "(#1)_{#2}"},
       .spellings = {"rf", "RisingFactorial"}},
      {.call = "Beta(a, b)",
       .foreign = {.sage = "beta", .latex = R"(\mathrm{B})"},
       .definition = "Gamma(b)/Pochhammer(a, b)"},
  };
}

FunctionTable integral_entries() {
  constexpr std::string_view kTakesModulus = "takes the modulus k, where m = k^2";
  return {
      {.call = "erf(z)",
       .foreign = {.mathematica = "Erf"},
       .derivatives = {"2*exp(-z^2)/sqrt(Pi)"},
       .parity = -1,
       .complement = "erfc"},
      {.call = "erfc(z)",
       .foreign = {.mathematica = "Erfc"},
       .derivatives = {"-2*exp(-z^2)/sqrt(Pi)"},
       .complement = "erf"},
      {.call = "erfi(z)",
       .foreign = {.mathematica = "Erfi"},
       .derivatives = {"2*exp(z^2)/sqrt(Pi)"},
       .parity = -1},
      {.call = "Ei(z)",
       .foreign = {.mathematica = "ExpIntegralEi"},
       .spellings = {"expintegral_ei", "exp_integral_ei"},
       .derivatives = {"exp(z)/z"}},
      {.call = "EllipticK(m)",
       .foreign = {.maple = "EllipticK(sqrt(#1))", .sage = "elliptic_kc", .latex = "K"},
       .spellings = {"elliptic_k"},
       .maple_differs = kTakesModulus,
       .partners = {"EllipticE"},
       .derivatives = {"(F1/(1 - m) - F0)/(2*m)", "(F1 - F0)/(2*m)"}},
      {.call = "EllipticE(m)",
       .foreign = {.maple = "EllipticE(sqrt(#1))", .sage = "elliptic_ec", .latex = "E"},
       .spellings = {"elliptic_e"},
       .maple_differs = kTakesModulus},
  };
}

}  // namespace telescope
