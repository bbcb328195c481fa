// Constants, operations and elementary functions: chapter 4 of the DLMF.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

std::span<const BuiltinConstant> builtin_constants() {
  static const std::vector<BuiltinConstant> constants = {
      {"Pi", {"Pi", "Pi", "pi", R"(\pi)"}, {"pi", "π", "%pi"}},
      {"E", {"exp(1)", "E", "exp(1)", R"(\mathrm{e})"}, {"e", "ⅇ", "%e"}},
      {"I", {"I", "I", "I", R"(\mathrm{i})"}, {"i", "ⅈ", "%i"}},
      {"EulerGamma",
       {"gamma", "EulerGamma", "euler_gamma", R"(\gamma_{\mathrm{E}})"},
       {"euler_gamma", "gamma", "%gamma"}},
  };
  return constants;
}

FunctionTable arithmetic_entries() {
  return {
      {.call = "sqrt(z)", .foreign = {.mathematica = "Sqrt", .latex = R"(\sqrt{#1})"}},
      {.call = "exp(z)", .foreign = {.mathematica = "Exp"}},
      {.call = "log(z)", .foreign = {.maple = "ln", .mathematica = "Log"}, .derivatives = {"1/z"}},
      {.call = "diff(F, x)",
       .foreign = {.mathematica = "D", .latex = R"(\partial_{#2}(#1))"},
       .spellings = {"Diff", "Derivative", "derivative"}},
      {.call = "shift(F, n)",
       .foreign = {.maple = "subs(#2 = #2 + 1, #1)",
                   .mathematica = "ReplaceAll[#1, #2 -> #2 + 1]",
                   .sage = "SR(#1).subs({#2: #2 + 1})",
                   .latex = "S_{#2}(#1)"}},
      {.call = "cbrt(z)", .spellings = {"CubeRoot"}, .reads_as = "z^(1/3)"},
      {.call = "abs(z)", .spellings = {"Abs"}, .yields_to_declared = true, .reads_as = "sqrt(z^2)"},
      {.call = "sign(z)",
       .spellings = {"Sign", "signum", "sgn"},
       .yields_to_declared = true,
       .reads_as = "sqrt(z^2)/z"},
      {.call = "Heaviside(z)",
       .spellings = {"HeavisideTheta", "UnitStep", "heaviside", "unit_step"},
       .reads_as = "(1 + sqrt(z^2)/z)/2"},
      {.call = "pow(z, a)", .spellings = {"Power", "Pow"}, .reads_as = "z^a"},
      {.call = "Rational(p, q)", .reads_as = "p/q"},
      {.call = "Integer(n)", .spellings = {"S"}, .yields_to_declared = true, .reads_as = "n"},
  };
}

FunctionTable trigonometric_entries() {
  return {
      {.call = "sin(z)",
       .foreign = {.mathematica = "Sin"},
       .partners = {"cos"},
       .derivatives = {"F1", "-F0"},
       .parity = -1,
       .takes_angle = true},
      {.call = "cos(z)", .foreign = {.mathematica = "Cos"}, .parity = 1},
      {.call = "tan(z)", .foreign = {.mathematica = "Tan"}, .definition = "sin(z)/cos(z)"},
      {.call = "sinh(z)", .foreign = {.mathematica = "Sinh"}, .definition = "(exp(z) - exp(-z))/2"},
      {.call = "cosh(z)", .foreign = {.mathematica = "Cosh"}, .definition = "(exp(z) + exp(-z))/2"},
      {.call = "tanh(z)", .foreign = {.mathematica = "Tanh"}, .definition = "sinh(z)/cosh(z)"},
      {.call = "sec(z)", .spellings = {"Sec"}, .reads_as = "1/cos(z)"},
      {.call = "csc(z)", .spellings = {"Csc"}, .reads_as = "1/sin(z)"},
      {.call = "cot(z)", .spellings = {"Cot"}, .reads_as = "1/tan(z)"},
      {.call = "sech(z)", .spellings = {"Sech"}, .reads_as = "1/cosh(z)"},
      {.call = "csch(z)", .spellings = {"Csch"}, .reads_as = "1/sinh(z)"},
      {.call = "coth(z)", .spellings = {"Coth"}, .reads_as = "1/tanh(z)"},
  };
}

FunctionTable inverse_trigonometric_entries() {
  return {
      {.call = "arctan(z)",
       .foreign = {.mathematica = "ArcTan"},
       .spellings = {"atan"},
       .derivatives = {"1/(1 + z^2)"},
       .parity = -1,
       .cosine_and_sine = {"1/sqrt(1 + z^2)", "z/sqrt(1 + z^2)"},
       .limiting_forms = {{"w", "w"},
                          {"1 + w", "Pi/4 + w/2"},
                          {"w - 1", "w/2 - Pi/4"},
                          {"1/w", "Pi/2 - w"},
                          {"-1/w", "w - Pi/2"}}},
      {.call = "arcsin(z)",
       .foreign = {.mathematica = "ArcSin"},
       .spellings = {"asin"},
       .derivatives = {"1/sqrt(1 - z^2)"},
       .parity = -1,
       .cosine_and_sine = {"sqrt(1 - z^2)", "z"},
       .limiting_forms = {{"w", "w"},
                          {"1 - w", "Pi/2 - sqrt(2*w)"},
                          {"w - 1", "sqrt(2*w) - Pi/2"}}},
      {.call = "arccos(z)",
       .foreign = {.mathematica = "ArcCos"},
       .spellings = {"acos"},
       .derivatives = {"-1/sqrt(1 - z^2)"},
       .cosine_and_sine = {"z", "sqrt(1 - z^2)"},
       .limiting_forms = {{"w", "Pi/2 - w"}, {"1 - w", "sqrt(2*w)"}, {"w - 1", "Pi - sqrt(2*w)"}}},
      {.call = "arctanh(z)",
       .foreign = {.mathematica = "ArcTanh"},
       .spellings = {"atanh", "artanh"},
       .derivatives = {"1/(1 - z^2)"},
       .parity = -1,
       .limiting_forms = {{"w", "w"}, {"1 - w", "log(2/w)/2"}, {"w - 1", "log(w/2)/2"}}},
      {.call = "arcsinh(z)",
       .foreign = {.mathematica = "ArcSinh"},
       .spellings = {"asinh", "arsinh"},
       .derivatives = {"1/sqrt(1 + z^2)"},
       .parity = -1,
       .limiting_forms = {{"w", "w"}, {"1/w", "log(2/w)"}, {"-1/w", "log(w/2)"}}},
      {.call = "arccosh(z)",
       .foreign = {.mathematica = "ArcCosh"},
       .spellings = {"acosh", "arcosh"},
       .derivatives = {"1/sqrt(z^2 - 1)"},
       .limiting_forms = {{"1 + w", "sqrt(2*w)"}, {"1/w", "log(2/w)"}},
       .holds_above = "-1"},
  };
}

}  // namespace telescope
