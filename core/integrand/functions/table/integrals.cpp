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
       .complement = "erfc",
       .limiting_forms = {{"w", "2*w/sqrt(Pi)"},
                          {"1/w", "1 - w*exp(-z^2)/sqrt(Pi)"},
                          {"-1/w", "w*exp(-z^2)/sqrt(Pi) - 1"}}},
      {.call = "erfc(z)",
       .foreign = {.mathematica = "Erfc"},
       .derivatives = {"-2*exp(-z^2)/sqrt(Pi)"},
       .complement = "erf",
       .limiting_forms = {{"w", "1 - 2*w/sqrt(Pi)"},
                          {"1/w", "w*exp(-z^2)/sqrt(Pi)"},
                          {"-1/w", "2 - w*exp(-z^2)/sqrt(Pi)"}}},
      {.call = "erfi(z)",
       .foreign = {.mathematica = "Erfi"},
       .derivatives = {"2*exp(z^2)/sqrt(Pi)"},
       .parity = -1,
       .limiting_forms = {{"w", "2*w/sqrt(Pi)"},
                          {"1/w", "exp(z^2)/(sqrt(Pi)*z)"},
                          {"-1/w", "exp(z^2)/(sqrt(Pi)*z)"}}},
      {.call = "Ei(z)",
       .foreign = {.mathematica = "ExpIntegralEi"},
       .spellings = {"expintegral_ei", "exp_integral_ei"},
       .derivatives = {"exp(z)/z"},
       .limiting_forms = {{"w", "EulerGamma + log(w)"},
                          {"-w", "EulerGamma + log(w)"},
                          {"1/w", "exp(z)/z"},
                          {"-1/w", "exp(z)/z"}}},
      {.call = "EllipticK(m)",
       .foreign = {.maple = "EllipticK(sqrt(#1))", .sage = "elliptic_kc", .latex = "K"},
       .spellings = {"elliptic_k"},
       .maple_differs = kTakesModulus,
       .partners = {"EllipticE"},
       .derivatives = {"(F1/(1 - m) - F0)/(2*m)", "(F1 - F0)/(2*m)"},
       .limiting_forms = {{"w", "Pi/2"},
                          {"1 - w", "log(16/w)/2"},
                          {"-1/w", "sqrt(w)*log(16/w)/2"}}},
      {.call = "EllipticE(m)",
       .foreign = {.maple = "EllipticE(sqrt(#1))", .sage = "elliptic_ec", .latex = "E"},
       .spellings = {"elliptic_e"},
       .maple_differs = kTakesModulus,
       .limiting_forms = {{"w", "Pi/2"},
                          {"1 - w", "1 + w*(log(16/w) - 1)/4"},
                          {"-1/w", "(1 + w*(log(16/w) + 1)/4)/sqrt(w)"}}},
  };
}

}  // namespace telescope
