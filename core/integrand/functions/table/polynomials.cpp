// The classical orthogonal polynomials: chapter 18 of the DLMF.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable polynomial_entries_with_one_index() {
  return {
      {.call = "ChebyshevT(n, z)",
       .foreign = {.sage = "chebyshev_T", .latex = "T_{#1}(#2)"},
       .spellings = {"chebyshevt", "chebyshev_t"},
       .stride = {1},
       .derivatives = {"n*(z*F0 - F1)/(1 - z^2)", "(n+1)*(F0 - z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "2*z*F1 - F0"}}},
       .start = {"1", "z"},
       .reflection = "ChebyshevT(-n, z)",
       .limiting_forms = {{"w", "cos(Pi*n/2) + n*sin(Pi*n/2)*w"},
                          {"1 - w", "1"},
                          {"w - 1", "cos(Pi*n) + n*sin(Pi*n)*sqrt(2*w)"},
                          {"1/w", "((2/w)^n + (w/2)^n)/2"}}},
      {.call = "ChebyshevU(n, z)",
       .foreign = {.sage = "chebyshev_U", .latex = "U_{#1}(#2)"},
       .spellings = {"chebyshevu", "chebyshev_u"},
       .stride = {1},
       .derivatives = {"((n+2)*z*F0 - (n+1)*F1)/(1 - z^2)", "((n+2)*F0 - (n+1)*z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "2*z*F1 - F0"}}},
       .start = {"1", "2*z"},
       .reflection = "ChebyshevU(-n, z) - 2*z*ChebyshevU(-n-1, z)",
       .limiting_forms = {{"w", "cos(Pi*n/2) + (n+1)*sin(Pi*n/2)*w"},
                          {"1 - w", "n + 1"},
                          {"w - 1", "(n+1)*cos(Pi*n) - sin(Pi*n)/sqrt(2*w)"},
                          {"1/w", "(2/w)^n - (w/2)^(n+2)"}}},
      {.call = "LegendreP(n, z)",
       .foreign = {.sage = "legendre_P", .latex = "P_{#1}(#2)"},
       .spellings = {"legendre", "legendre_p"},
       .stride = {1},
       .derivatives = {"(n+1)*(z*F0 - F1)/(1 - z^2)", "(n+1)*(F0 - z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "((2*n+3)*z*F1 - (n+1)*F0)/(n+2)"}}},
       .start = {"1", "z"},
       .reflection = "LegendreP(-n-1, z)",
       .limiting_forms = {{"1 - w", "1"},
                          {"w - 1", "cos(Pi*n) + sin(Pi*n)*(log(w/2) + 2*HarmonicNumber(n))/Pi"},
                          {"1/w",
                           "(Gamma(n+1/2)*(2/w)^n/Gamma(n+1)"
                           " + Gamma(-n-1/2)*(w/2)^(n+1)/Gamma(-n))/sqrt(Pi)"}}},
      {.call = "HermiteH(n, z)",
       .foreign = {.sage = "hermite", .latex = "H_{#1}(#2)"},
       .stride = {1},
       .derivatives = {"2*z*F0 - F1", "2*(n+1)*F0"},
       .steps = {{1, {"F1", "2*z*F1 - 2*(n+1)*F0"}}},
       .start = {"1", "2*z"},
       .limiting_forms = {{"1/w", "(2/w)^n"},
                          {"-1/w", "(-1)^n*(2/w)^n", "", {"n"}},
                          {"-1/w", "cos(Pi*n)*(2/w)^n + sqrt(Pi)*exp(z^2)*w^(n+1)/Gamma(-n)"}}},
  };
}

FunctionTable polynomial_entries_with_more_indices() {
  return {
      {.call = "GegenbauerC(n, a, z)",
       .foreign = {.sage = "gegenbauer", .latex = "C_{#1}^{(#2)}(#3)"},
       .spellings = {"ultraspherical"},
       .stride = {1, 0},
       .derivatives = {"((n+2*a)*z*F0 - (n+1)*F1)/(1 - z^2)",
                       "((n+2*a)*F0 - (n+1)*z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "(2*(n+a+1)*z*F1 - (n+2*a)*F0)/(n+2)"}},
                 {1,
                  {"((n+2*a)*F0 - (n+1)*z*F1)/(2*a*(1 - z^2))",
                   "((n+2*a)*z*F0 + (n+2*a+1 - 2*(n+a+1)*z^2)*F1)/(2*a*(1 - z^2))"}}},
       .start = {"1", "2*a*z"},
       .limiting_forms = {{"1 - w", "Gamma(n+2*a)/(Gamma(2*a)*Gamma(n+1))"},
                          {"w - 1", "(-1)^n*Gamma(n+2*a)/(Gamma(2*a)*Gamma(n+1))", "", {"n"}},
                          {"w - 1",
                           "Gamma(a+1/2)/(Gamma(2*a)*Gamma(n+1))"
                           "*(Gamma(a-1/2)*(w/2)^(1/2-a)/Gamma(-n)"
                           " + Gamma(n+2*a)*Gamma(1/2-a)/(Gamma(1/2+a+n)*Gamma(1/2-a-n)))"}}},
      {.call = "LaguerreL(n, a, z)",
       .foreign = {.sage = "gen_laguerre", .latex = "L_{#1}^{(#2)}(#3)"},
       .spellings = {"laguerre", "assoc_laguerre"},
       .stride = {1, 0},
       .derivatives = {"((n+1)*F1 - (n+a+1-z)*F0)/z", "((n+1)*F1 - (n+a+1)*F0)/z"},
       .steps = {{1, {"F1", "((2*n+a+3-z)*F1 - (n+a+1)*F0)/(n+2)"}},
                 {1, {"((n+a+1)*F0 - (n+1)*F1)/z", "((n+a+1)*F0 - (n+1-z)*F1)/z"}}},
       .start = {"1", "a + 1 - z"},
       .limiting_forms = {{"w", "Gamma(n+a+1)/(Gamma(a+1)*Gamma(n+1))"},
                          {"1/w", "(-1)^n*w^(-n)/Gamma(n+1)", "", {"n"}},
                          {"1/w",
                           "(cos(Pi*n)*w^(-n) + Gamma(n+a+1)*exp(z)*w^(n+a+1)/Gamma(-n))"
                           "/Gamma(n+1)"},
                          {"-1/w", "w^(-n)/Gamma(n+1)", "", {"n"}},
                          {"-1/w",
                           "(w^(-n) - cos(Pi*(n+a))*Gamma(n+a+1)*exp(z)*w^(n+a+1)/Gamma(-n))"
                           "/Gamma(n+1)"}}},
      {.call = "LaguerreL(n, z)",
       .spellings = {"gen_laguerre", "laguerre", "assoc_laguerre"},
       .reads_as = "LaguerreL(n, 0, z)"},
      {.call = "JacobiP(n, a, b, z)",
       .foreign = {.sage = "jacobi_P", .latex = "P_{#1}^{(#2, #3)}(#4)"},
       .spellings = {"jacobi", "jacobi_p"},
       .stride = {1, 0, 0},
       .derivatives =
           {"(n+a+b+1)*((a-b + (2*n+a+b+2)*z)*F0 - 2*(n+1)*F1)/((2*n+a+b+2)*(1 - z^2))",
            "(2*(n+a+1)*(n+b+1)*F0 + (n+1)*(a-b - (2*n+a+b+2)*z)*F1)/((2*n+a+b+2)*(1 - z^2))"},
       .steps = {{1,
                  {"F1",
                   "((2*n+a+b+3)*((2*n+a+b+4)*(2*n+a+b+2)*z + a^2 - b^2)*F1"
                   " - 2*(n+a+1)*(n+b+1)*(2*n+a+b+4)*F0)/(2*(n+2)*(n+a+b+2)*(2*n+a+b+2))"}},
                 {1,
                  {"2*((n+a+1)*F0 - (n+1)*F1)/((2*n+a+b+2)*(1 - z))",
                   "((2*n+a+b+3)*F1 + 2*(n+b+1)*((n+a+1)*F0 - (n+1)*F1)/((2*n+a+b+2)*(1 - z)))"
                   "/(n+a+b+2)"}},
                 {1,
                  {"2*((n+b+1)*F0 + (n+1)*F1)/((2*n+a+b+2)*(1 + z))",
                   "((2*n+a+b+3)*F1 - 2*(n+a+1)*((n+b+1)*F0 + (n+1)*F1)/((2*n+a+b+2)*(1 + z)))"
                   "/(n+a+b+2)"}}},
       .start = {"1", "(a - b + (a+b+2)*z)/2"},
       .limiting_forms = {{"1 - w", "Gamma(n+a+1)/(Gamma(a+1)*Gamma(n+1))"},
                          {"w - 1", "(-1)^n*Gamma(n+b+1)/(Gamma(b+1)*Gamma(n+1))", "", {"n"}},
                          {"w - 1",
                           "(Gamma(n+a+1)*Gamma(b)*(2/w)^b/(Gamma(-n)*Gamma(n+a+b+1))"
                           " + Gamma(-b)/Gamma(-n-b))/Gamma(n+1)"}}},
  };
}

}  // namespace telescope
