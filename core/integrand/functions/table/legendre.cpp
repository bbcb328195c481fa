// Legendre functions with their cuts outside (-1, 1), as Ferrers has them: chapter 14 of the DLMF.
// Maple's have their cuts on that interval, and 14.23 gives the one kind in the other.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {
namespace {

/// The equations that both kinds of associated functions solve.
BuiltinFunction with_associated_equations(BuiltinFunction entry) {
  entry.stride = {1, 0};
  entry.derivatives = {"((n+1)*z*F0 - (n-m+1)*F1)/(1 - z^2)",
                       "((n+m+1)*F0 - (n+1)*z*F1)/(1 - z^2)"};
  entry.steps = {
      {1, {"F1", "((2*n+3)*z*F1 - (n+m+1)*F0)/(n-m+2)"}},
      {1,
       {"((n-m+1)*F1 - (n+m+1)*z*F0)/sqrt(1 - z^2)", "((n-m+1)*z*F1 - (n+m+1)*F0)/sqrt(1 - z^2)"}}};
  return entry;
}

}  // namespace

FunctionTable legendre_entries() {
  constexpr std::string_view kOtherCut = "has its cut on (-1, 1), and ours outside";
  return {
      {.call = "LegendreQ(n, z)",
       .foreign = {.maple = "(LegendreQ(#1, #2) + (ln(#2 - 1) - ln(1 - @2))/2*LegendreP(#1, #2))",
                   .sage = "legendre_Q",
                   .latex = "Q_{#1}(#2)"},
       .spellings = {"legendre_q"},
       .maple_differs = kOtherCut,
       .stride = {1},
       .derivatives = {"(n+1)*(z*F0 - F1)/(1 - z^2)", "(n+1)*(F0 - z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "((2*n+3)*z*F1 - (n+1)*F0)/(n+2)"}}},
       .special_values = {{0, "0", {"arctanh(z)", "z*arctanh(z) - 1"}}},
       .limiting_forms = {{"1 - w", "-log(w/2)/2 - HarmonicNumber(n)"},
                          {"w - 1",
                           "cos(Pi*n)*(log(w/2)/2 + HarmonicNumber(n)) - Pi*sin(Pi*n)/2"}}},
      with_associated_equations(
          {.call = "LegendreP(n, m, z)",
           .foreign = {.maple = "((#3 - 1)^(@2/2)/(1 - @3)^(@2/2)*LegendreP(#1, #2, #3))",
                       .sage = "gen_legendre_P",
                       .latex = "P_{#1}^{#2}(#3)"},
           .spellings = {"assoc_legendre", "assoc_legendre_p"},
           .maple_differs = kOtherCut,
           .special_values = {{1, "0", {"LegendreP(n, z)", "LegendreP(n + 1, z)"}}},
           .limiting_forms =
               {{"1 - w", "(-1)^m*Gamma(n+m+1)*(w/2)^(m/2)/(m!*Gamma(n-m+1))", "", {"m"}},
                {"1 - w", "(2/w)^(m/2)/Gamma(1-m)"},
                {"w - 1", "(-1)^n*Gamma(n+m+1)*(w/2)^(m/2)/(m!*Gamma(n-m+1))", "", {"n", "m"}},
                {"w - 1",
                 "(-1)^m*Gamma(n+m+1)*(w*(2-w)/4)^(m/2)/(m!*Gamma(n-m+1))"
                 "*Hypergeometric2F1(m-n, n+m+1, m+1, 1 - w/2)",
                 "m"},
                {"w - 1", "(w/(2-w))^(m/2)*Hypergeometric2F1(-n, n+1, 1-m, 1 - w/2)/(-m)!", "-m"},
                {"w - 1",
                 "Gamma(-m)*(w/2)^(m/2)/(Gamma(n-m+1)*Gamma(-n-m))"
                 " + Gamma(m)*(2/w)^(m/2)/(Gamma(-n)*Gamma(n+1))"}}}),
      with_associated_equations(
          {.call = "LegendreQ(n, m, z)",
           .foreign = {.maple = "(exp(-I*Pi*@2)*(1 - @3)^(@2/2)/(#3 - 1)^(@2/2)*LegendreQ(#1, #2, "
                                "#3) + (ln(#3 - 1) - ln(1 - @3))/2*(#3 - 1)^(@2/2)/(1 - @3)^(@2/2)"
                                "*LegendreP(#1, #2, #3))",
                       .sage = "gen_legendre_Q",
                       .latex = "Q_{#1}^{#2}(#3)"},
           .spellings = {"assoc_legendre_q"},
           .maple_differs = kOtherCut,
           .special_values = {{1, "0", {"LegendreQ(n, z)", "LegendreQ(n + 1, z)"}}},
           .limiting_forms =
               {{"1 - w",
                 "(cos(Pi*m)*Gamma(m)*(2/w)^(m/2)"
                 " + Gamma(-m)*Gamma(n+m+1)*(w/2)^(m/2)/Gamma(n-m+1))/2"},
                {"w - 1",
                 "-(cos(Pi*n)*Gamma(m)*(2/w)^(m/2)"
                 " + cos(Pi*(n+m))*Gamma(-m)*Gamma(n+m+1)*(w/2)^(m/2)/Gamma(n-m+1))/2"}}}),
  };
}

}  // namespace telescope
