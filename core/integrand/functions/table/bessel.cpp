// Bessel and Airy functions: chapters 9 and 10 of the DLMF.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable bessel_entries() {
  return {
      {.call = "BesselJ(n, z)",
       .foreign = {.sage = "bessel_J", .latex = "J_{#1}(#2)"},
       .spellings = {"besselj", "bessel_j"},
       .stride = {1},
       .derivatives = {"n/z*F0 - F1", "F0 - (n+1)/z*F1"},
       .steps = {{1, {"F1", "2*(n+1)/z*F1 - F0"}}},
       .elementary = {0,
                      "1/2",
                      {"sqrt(2/Pi)/sqrt(z)*sin(z)", "sqrt(2/Pi)/sqrt(z)*(sin(z)/z - cos(z))"}}},
      {.call = "BesselY(n, z)",
       .foreign = {.sage = "bessel_Y", .latex = "Y_{#1}(#2)"},
       .spellings = {"bessely", "bessel_y"},
       .stride = {1},
       .derivatives = {"n/z*F0 - F1", "F0 - (n+1)/z*F1"},
       .steps = {{1, {"F1", "2*(n+1)/z*F1 - F0"}}},
       .elementary = {0,
                      "1/2",
                      {"-sqrt(2/Pi)/sqrt(z)*cos(z)", "-sqrt(2/Pi)/sqrt(z)*(cos(z)/z + sin(z))"}}},
      {.call = "BesselI(n, z)",
       .foreign = {.sage = "bessel_I", .latex = "I_{#1}(#2)"},
       .spellings = {"besseli", "bessel_i"},
       .stride = {1},
       .derivatives = {"n/z*F0 + F1", "F0 - (n+1)/z*F1"},
       .steps = {{1, {"F1", "F0 - 2*(n+1)/z*F1"}}},
       .elementary = {0,
                      "1/2",
                      {"sqrt(2/Pi)/sqrt(z)*sinh(z)", "sqrt(2/Pi)/sqrt(z)*(cosh(z) - sinh(z)/z)"}}},
      {.call = "BesselK(n, z)",
       .foreign = {.sage = "bessel_K", .latex = "K_{#1}(#2)"},
       .spellings = {"besselk", "bessel_k"},
       .stride = {1},
       .derivatives = {"n/z*F0 - F1", "-F0 - (n+1)/z*F1"},
       .steps = {{1, {"F1", "F0 + 2*(n+1)/z*F1"}}},
       .elementary = {0,
                      "1/2",
                      {"sqrt(Pi/2)/sqrt(z)*exp(-z)", "sqrt(Pi/2)/sqrt(z)*exp(-z)*(1 + 1/z)"}}},
  };
}

FunctionTable airy_entries() {
  return {
      {.call = "AiryAi(z)",
       .foreign = {.sage = "airy_ai", .latex = R"(\operatorname{Ai})"},
       .spellings = {"airyai", "Ai"},
       .partners = {"AiryAiPrime"},
       .derivatives = {"F1", "z*F0"}},
      {.call = "AiryAiPrime(z)",
       .foreign = {.maple = "AiryAi(1, #1)",
                   .sage = "airy_ai_prime",
                   .latex = R"(\operatorname{Ai}')"},
       .spellings = {"airyaiprime", "airy_dai"}},
      {.call = "AiryAi(1, z)",
       .spellings = {"airy_ai", "airyai", "Ai"},
       .reads_as = "AiryAiPrime(z)"},
      {.call = "AiryBi(z)",
       .foreign = {.sage = "airy_bi", .latex = R"(\operatorname{Bi})"},
       .spellings = {"airybi", "Bi"},
       .partners = {"AiryBiPrime"},
       .derivatives = {"F1", "z*F0"}},
      {.call = "AiryBiPrime(z)",
       .foreign = {.maple = "AiryBi(1, #1)",
                   .sage = "airy_bi_prime",
                   .latex = R"(\operatorname{Bi}')"},
       .spellings = {"airybiprime", "airy_dbi"}},
      {.call = "AiryBi(1, z)",
       .spellings = {"airy_bi", "airybi", "Bi"},
       .reads_as = "AiryBiPrime(z)"},
  };
}

}  // namespace telescope
