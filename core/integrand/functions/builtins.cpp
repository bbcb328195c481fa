#include "core/integrand/functions/builtins.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "core/integrand/syntax/suggestions.hpp"

namespace telescope {
namespace {

constexpr auto kFunctionSpellings = std::to_array<BuiltinFunction>({
    {"sqrt", 1, "x", "Sqrt"},
    {"exp", 1, "x", "Exp"},
    {"log", 1, "x", "Log ln"},
    {"sin", 1, "x", "Sin"},
    {"cos", 1, "x", "Cos"},
    {"tan", 1, "x", "Tan"},
    {"sinh", 1, "x", "Sinh"},
    {"cosh", 1, "x", "Cosh"},
    {"tanh", 1, "x", "Tanh"},
    {"arctan", 1, "x", "ArcTan atan"},
    {"arcsin", 1, "x", "ArcSin asin"},
    {"arccos", 1, "x", "ArcCos acos"},
    {"arctanh", 1, "x", "ArcTanh atanh artanh"},
    {"arcsinh", 1, "x", "ArcSinh asinh arsinh"},
    {"arccosh", 1, "x", "ArcCosh acosh arcosh"},
    {"erf", 1, "x", "Erf"},
    {"erfc", 1, "x", "Erfc"},
    {"erfi", 1, "x", "Erfi"},
    {"Ei", 1, "x", "ExpIntegralEi"},
    {"Gamma", 1, "a", "GAMMA gamma Γ"},
    {"factorial", 1, "n", "Factorial"},
    {"binomial", 2, "n, k", "Binomial"},
    {"Pochhammer", 2, "a, n", "pochhammer rf RisingFactorial rising_factorial"},
    {"Beta", 2, "a, b", "beta"},
    {"diff", 2, "F, x", "D Diff Derivative derivative"},
    {"shift", 2, "F, n", ""},
    {"BesselJ", 2, "n, x", "besselj bessel_J"},
    {"BesselY", 2, "n, x", "bessely bessel_Y"},
    {"BesselI", 2, "n, x", "besseli bessel_I"},
    {"BesselK", 2, "n, x", "besselk bessel_K"},
    {"AiryAi", 1, "x", "airyai airy_ai Ai"},
    {"AiryBi", 1, "x", "airybi airy_bi Bi"},
    {"AiryAiPrime", 1, "x", "airyaiprime airy_ai_prime"},
    {"AiryBiPrime", 1, "x", "airybiprime airy_bi_prime"},
    {"ChebyshevT", 2, "n, x", "chebyshevt chebyshev_T"},
    {"ChebyshevU", 2, "n, x", "chebyshevu chebyshev_U"},
    {"LegendreP", 2, "n, x", "legendre legendre_P"},
    {"GegenbauerC", 3, "n, lambda, x", "gegenbauer ultraspherical"},
    {"JacobiP", 4, "n, a, b, x", "jacobi jacobi_P"},
    {"LaguerreL", 3, "n, a, x", "laguerre assoc_laguerre gen_laguerre"},
    {"HermiteH", 2, "n, x", "hermite"},
    {"Hypergeometric0F1", 2, "b, x", "hyp0f1"},
    {"Hypergeometric1F1", 3, "a, b, x", "hyp1f1 KummerM hypergeometric_M"},
    {"Hypergeometric2F1", 4, "a, b, c, x", "hyp2f1"},
    {"HypergeometricPFQ", 3, "[a, ...], [b, ...], x", "hypergeom hypergeometric hyper"},
    {"EllipticK", 1, "m", "elliptic_k elliptic_kc"},
    {"EllipticE", 1, "m", "elliptic_e elliptic_ec"},
});

constexpr auto kShorthandSpellings = std::to_array<BuiltinFunction>({
    {"sec", 1, "x", "Sec"},
    {"csc", 1, "x", "Csc"},
    {"cot", 1, "x", "Cot"},
    {"sech", 1, "x", "Sech"},
    {"csch", 1, "x", "Csch"},
    {"coth", 1, "x", "Coth"},
    {"cbrt", 1, "x", "CubeRoot"},
    {"pow", 2, "x, a", "Power Pow"},
    {"Rational", 2, "p, q", ""},
    {"Integer", 1, "n", "S"},
});

struct FunctionSpelling {
  std::string_view spelling;
  const BuiltinFunction* function;
};

void add_spellings(std::span<const BuiltinFunction> table, std::vector<FunctionSpelling>& all) {
  for (const BuiltinFunction& function : table) {
    all.push_back({function.name, &function});
    for (std::string_view rest = function.spellings; !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find(' '));
      all.push_back({word, &function});
      rest.remove_prefix(std::min(rest.size(), word.size() + 1));
    }
  }
}

/// Sorted by spelling.
const std::vector<FunctionSpelling>& all_function_spellings() {
  static const std::vector<FunctionSpelling> all = [] {
    std::vector<FunctionSpelling> spellings;
    add_spellings(kFunctionSpellings, spellings);
    add_spellings(kShorthandSpellings, spellings);
    std::ranges::sort(spellings, {}, &FunctionSpelling::spelling);
    return spellings;
  }();
  return all;
}

}  // namespace

std::span<const BuiltinFunction> builtin_functions() { return kFunctionSpellings; }

std::span<const BuiltinFunction> shorthand_functions() { return kShorthandSpellings; }

const BuiltinFunction* find_function(std::string_view spelling) {
  const std::vector<FunctionSpelling>& all = all_function_spellings();
  const auto found = std::ranges::lower_bound(all, spelling, {}, &FunctionSpelling::spelling);
  return found != all.end() && found->spelling == spelling ? found->function : nullptr;
}

std::string_view find_constant(std::string_view spelling) {
  if (spelling == "Pi" || spelling == "pi" || spelling == "π") return "Pi";
  if (spelling == "E" || spelling == "e" || spelling == "ⅇ") return "E";
  if (spelling == "I" || spelling == "i" || spelling == "ⅈ") return "I";
  if (spelling == "EulerGamma" || spelling == "euler_gamma" || spelling == "gamma") {
    return "EulerGamma";
  }
  return {};
}

std::string nearest_function(std::string_view name) {
  std::vector<std::string> spellings;
  spellings.reserve(std::size(kFunctionSpellings));
  for (const BuiltinFunction& function : kFunctionSpellings) spellings.emplace_back(function.name);
  for (const FunctionSpelling& entry : all_function_spellings()) {
    spellings.emplace_back(entry.spelling);
  }
  return nearest_name(name, spellings);
}

}  // namespace telescope
