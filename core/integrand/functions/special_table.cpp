// The formulas are those of the NIST Digital Library of Mathematical Functions, chapters 4, 6, 7,
// 9, 10, 16, 18 and 19. A second member is a neighbour of the first and not its derivative: that
// keeps the poles simple, and gives certificates in functions that have names.
#include "core/integrand/functions/special_table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace telescope {
namespace {

using SpecialTable = std::vector<SpecialFunction>;

SpecialTable elementary_entries() {
  return {
      {.names = {"sin", "cos"},
       .derivatives = {"F1", "-F0"},
       .parities = {-1, 1},
       .takes_angle = true},
      {.names = {"sinh"}, .definition = "(exp(z) - exp(-z))/2"},
      {.names = {"cosh"}, .definition = "(exp(z) + exp(-z))/2"},
      {.names = {"tan"}, .definition = "sin(z)/cos(z)"},
      {.names = {"tanh"}, .definition = "sinh(z)/cosh(z)"},
      {.names = {"log"}, .derivatives = {"1/z"}},
      {.names = {"arctan"},
       .derivatives = {"1/(1 + z^2)"},
       .parities = {-1},
       .cosine_and_sine = {"1/sqrt(1 + z^2)", "z/sqrt(1 + z^2)"}},
      {.names = {"arcsin"},
       .derivatives = {"1/sqrt(1 - z^2)"},
       .parities = {-1},
       .cosine_and_sine = {"sqrt(1 - z^2)", "z"}},
      {.names = {"arccos"},
       .derivatives = {"-1/sqrt(1 - z^2)"},
       .cosine_and_sine = {"z", "sqrt(1 - z^2)"}},
      {.names = {"arctanh"}, .derivatives = {"1/(1 - z^2)"}, .parities = {-1}},
      {.names = {"arcsinh"}, .derivatives = {"1/sqrt(1 + z^2)"}, .parities = {-1}},
      {.names = {"arccosh"}, .derivatives = {"1/sqrt(z^2 - 1)"}},
  };
}

SpecialTable entries_without_index() {
  return {
      {.names = {"erf"},
       .derivatives = {"2*exp(-z^2)/sqrt(Pi)"},
       .parities = {-1},
       .complement = "erfc"},
      {.names = {"erfc"}, .derivatives = {"-2*exp(-z^2)/sqrt(Pi)"}, .complement = "erf"},
      {.names = {"erfi"}, .derivatives = {"2*exp(z^2)/sqrt(Pi)"}, .parities = {-1}},
      {.names = {"Ei"}, .derivatives = {"exp(z)/z"}},
      {.names = {"AiryAi", "AiryAiPrime"}, .derivatives = {"F1", "z*F0"}},
      {.names = {"AiryBi", "AiryBiPrime"}, .derivatives = {"F1", "z*F0"}},
      {.names = {"EllipticK", "EllipticE"},
       .derivatives = {"(F1/(1 - z) - F0)/(2*z)", "(F1 - F0)/(2*z)"}},
  };
}

SpecialFunction bessel_entry(const char* name, const char* first, const char* second,
                             const char* recurrence) {
  return {.names = {name},
          .indices = {"n"},
          .stride = {1},
          .derivatives = {first, second},
          .steps = {{1, {"F1", recurrence}}}};
}

SpecialTable bessel_entries() {
  return {
      bessel_entry("BesselJ", "n/z*F0 - F1", "F0 - (n+1)/z*F1", "2*(n+1)/z*F1 - F0"),
      bessel_entry("BesselY", "n/z*F0 - F1", "F0 - (n+1)/z*F1", "2*(n+1)/z*F1 - F0"),
      bessel_entry("BesselI", "n/z*F0 + F1", "F0 - (n+1)/z*F1", "F0 - 2*(n+1)/z*F1"),
      bessel_entry("BesselK", "n/z*F0 - F1", "-F0 - (n+1)/z*F1", "F0 + 2*(n+1)/z*F1"),
  };
}

SpecialTable polynomial_entries_with_one_index() {
  return {
      {.names = {"ChebyshevT"},
       .indices = {"n"},
       .stride = {1},
       .derivatives = {"n*(z*F0 - F1)/(1 - z^2)", "(n+1)*(F0 - z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "2*z*F1 - F0"}}},
       .start = {"1", "z"},
       .reflection = "ChebyshevT(-n, z)"},
      {.names = {"ChebyshevU"},
       .indices = {"n"},
       .stride = {1},
       .derivatives = {"((n+2)*z*F0 - (n+1)*F1)/(1 - z^2)", "((n+2)*F0 - (n+1)*z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "2*z*F1 - F0"}}},
       .start = {"1", "2*z"},
       .reflection = "ChebyshevU(-n, z) - 2*z*ChebyshevU(-n-1, z)"},
      {.names = {"LegendreP"},
       .indices = {"n"},
       .stride = {1},
       .derivatives = {"(n+1)*(z*F0 - F1)/(1 - z^2)", "(n+1)*(F0 - z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "((2*n+3)*z*F1 - (n+1)*F0)/(n+2)"}}},
       .start = {"1", "z"},
       .reflection = "LegendreP(-n-1, z)"},
      {.names = {"HermiteH"},
       .indices = {"n"},
       .stride = {1},
       .derivatives = {"2*z*F0 - F1", "2*(n+1)*F0"},
       .steps = {{1, {"F1", "2*z*F1 - 2*(n+1)*F0"}}},
       .start = {"1", "2*z"}},
  };
}

SpecialTable polynomial_entries_with_more_indices() {
  return {
      {.names = {"GegenbauerC"},
       .indices = {"n", "a"},
       .stride = {1, 0},
       .derivatives = {"((n+2*a)*z*F0 - (n+1)*F1)/(1 - z^2)",
                       "((n+2*a)*F0 - (n+1)*z*F1)/(1 - z^2)"},
       .steps = {{1, {"F1", "(2*(n+a+1)*z*F1 - (n+2*a)*F0)/(n+2)"}},
                 {1,
                  {"((n+2*a)*F0 - (n+1)*z*F1)/(2*a*(1 - z^2))",
                   "((n+2*a)*z*F0 + (n+2*a+1 - 2*(n+a+1)*z^2)*F1)/(2*a*(1 - z^2))"}}},
       .start = {"1", "2*a*z"}},
      {.names = {"LaguerreL"},
       .indices = {"n", "a"},
       .stride = {1, 0},
       .derivatives = {"((n+1)*F1 - (n+a+1-z)*F0)/z", "((n+1)*F1 - (n+a+1)*F0)/z"},
       .steps = {{1, {"F1", "((2*n+a+3-z)*F1 - (n+a+1)*F0)/(n+2)"}},
                 {1, {"((n+a+1)*F0 - (n+1)*F1)/z", "((n+a+1)*F0 - (n+1-z)*F1)/z"}}},
       .start = {"1", "a + 1 - z"}},
      {.names = {"JacobiP"},
       .indices = {"n", "a", "b"},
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
       .start = {"1", "(a - b + (a+b+2)*z)/2"}},
  };
}

/// The product of `letter`1 + offset, ..., `letter``count` + offset.
std::string index_product(char letter, int count, int offset) {
  std::string text = "(1";
  for (int i = 1; i <= count; ++i) text += fmt::format("*({}{}+({}))", letter, i, offset);
  return text + ')';
}

/// With theta = z d/dz, the coefficient of z^k (d/dz)^k in the product of the theta + index +
/// offset. It is a divided difference, since z^k (d/dz)^k is a falling factorial of theta.
std::string falling_coefficient(char letter, int count, int offset, int k) {
  std::string text = "(0";
  for (int j = 0; j <= k && k <= count; ++j) {
    text += fmt::format("{}{}/({}!*{}!)", (k - j) % 2 == 0 ? '+' : '-',
                        index_product(letter, count, offset + j), j, k - j);
  }
  return text + ')';
}

/// The derivative of the last member. Divided by z, the equation of pFq is
/// prod (theta + b) F' = prod (theta + a) F, and F' is the next member times a constant.
std::string last_hypergeometric_derivative(int upper, int lower) {
  std::string sum = "0";
  for (int k = 0; k <= lower; ++k) {
    // Derivative k of F, over derivative `lower` of F, leaves these constants before member k.
    std::string scale;
    for (int j = k; j < lower; ++j)
      scale += fmt::format("*{}/{}", index_product('b', lower, j), index_product('a', upper, j));
    sum += fmt::format(" + {}*z^{}{}*F{}", falling_coefficient('a', upper, 0, k), k, scale, k);
    if (k > 0)
      sum += fmt::format(" - {}*z^{}{}*F{}", falling_coefficient('b', lower, 0, k - 1), k - 1,
                         scale, k);
  }
  return fmt::format("({})/(z^{}*(1{}))", sum, lower, upper > lower ? " - z" : "");
}

}  // namespace

const SpecialFunction* find_special_function(const std::string& name) {
  static const std::vector<SpecialTable> tables = {
      elementary_entries(), entries_without_index(), bessel_entries(),
      polynomial_entries_with_one_index(), polynomial_entries_with_more_indices()};
  for (const SpecialTable& table : tables)
    for (const SpecialFunction& entry : table)
      if (std::ranges::find(entry.names, name) != entry.names.end()) return &entry;
  return nullptr;
}

SpecialFunction hypergeometric_entry(int upper, int lower) {
  SpecialFunction entry{.names = {"HypergeometricPFQ"}, .upper = upper};
  if (lower == 1) entry.names = {fmt::format("Hypergeometric{}F1", upper)};
  for (int k = 0; k < lower; ++k) {
    entry.derivatives.push_back(fmt::format("{}/{}*F{}", index_product('a', upper, k),
                                            index_product('b', lower, k), k + 1));
  }
  entry.derivatives.push_back(last_hypergeometric_derivative(upper, lower));
  for (int i = 0; i < upper + lower; ++i) {
    const bool is_upper = i < upper;
    entry.indices.push_back(is_upper ? fmt::format("a{}", i + 1)
                                     : fmt::format("b{}", i - upper + 1));
    entry.stride.push_back(1);
    // (theta + a) F = a F(a + 1), and (theta + b - 1) F = (b - 1) F(b - 1).
    IndexStep& step = entry.steps.emplace_back(IndexStep{is_upper ? 1 : -1, {}});
    for (int k = 0; k <= lower; ++k) {
      step.formulas.push_back(fmt::format("F{} + z*({})/({}+({}))", k, entry.derivatives[k],
                                          entry.indices[i], is_upper ? k : k - 1));
    }
  }
  return entry;
}

}  // namespace telescope
