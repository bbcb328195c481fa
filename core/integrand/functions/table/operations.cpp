// Operations on expressions, and elementary functions that are formulas in others.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable operation_entries() {
  return {
      {.call = "Integrate(f, x)",
       .foreign = {.maple = "Int",
                   .mathematica = "Inactive[Integrate][#1, #2]",
                   .sage = "integrate(#1, #2, hold=True)",
                   .latex = R"(\Bigl(\int @1 \,\mathrm{d}#2\Bigr))"},
       .spellings = {"int", "integrate", "Integral", "integral"}},
      {.call = "Integrate(f, y, a, b)",
       .foreign = {.maple = "Int(#1, #2 = #3 .. #4)",
                   .mathematica = "Inactive[Integrate][#1, {#2, #3, #4}]",
                   .sage = "integrate(#*, hold=True)",
                   .latex = R"(\Bigl(\int_{#3}^{#4} @1 \,\mathrm{d}#2\Bigr))"},
       .spellings = {"integrate", "Integral", "integral"}},
      {.call = "Subs(F, [x, ...], [z, ...])",
       .foreign = {.maple = "eval(#1, [#2] =~ [#3])",
                   .mathematica = "ReplaceAll[#1, Thread[{#2} -> {#3}]]",
                   .sage = "SR(#1).subs(dict(zip([#2], [#3])))",
                   .latex = R"(\bigl[#1\bigr]_{(#2) = (#3)})"}},
  };
}

FunctionTable derived_elementary_entries() {
  const auto at_reciprocal = [](const char* call, std::vector<std::string_view> spellings,
                                std::string_view formula, std::string_view maple_differs = {}) {
    return BuiltinFunction{.call = call,
                           .spellings = std::move(spellings),
                           .maple_differs = maple_differs,
                           .yields_to_declared = true,
                           .reads_as = formula};
  };
  return {
      at_reciprocal("arccot(z)", {"ArcCot", "acot"}, "arctan(1/z)", "is greater by Pi for z < 0"),
      at_reciprocal("arcsec(z)", {"ArcSec", "asec"}, "arccos(1/z)"),
      at_reciprocal("arccsc(z)", {"ArcCsc", "acsc"}, "arcsin(1/z)"),
      at_reciprocal("arccoth(z)", {"ArcCoth", "acoth", "arcoth"}, "arctanh(1/z)"),
      at_reciprocal("arcsech(z)", {"ArcSech", "asech", "arsech"}, "arccosh(1/z)"),
      at_reciprocal("arccsch(z)", {"ArcCsch", "acsch", "arcsch"}, "arcsinh(1/z)"),
      {.call = "Sinc(z)",
       .foreign = {.maple = "(sin(#1)/@1)",
                   .sage = "(sin(#1)/@1)",
                   .latex = R"(\operatorname{sinc})"},
       .spellings = {"sinc"},
       .yields_to_declared = true,
       .definition = "sin(z)/z"},
      {.call = "Factorial2(n)",
       .foreign = {.maple = "doublefactorial",
                   .sage = "(2**(@1/2)*(2/pi)**((1 - cos(pi*@1))/4)*gamma(@1/2 + 1))",
                   .latex = "@1!!"},
       .spellings = {"factorial2", "double_factorial"},
       .yields_to_declared = true},
  };
}

}  // namespace telescope
