// The generalized hypergeometric function: chapter 16 of the DLMF.
#include <fmt/core.h>

#include "core/integrand/functions/table/entries.hpp"

namespace telescope {
namespace {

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

std::vector<LimitingForm> gauss_limiting_forms() {
  return {
      {"w", "1"},
      {"1 - w",
       "(-1)^(-a1)*Gamma(a2-b1+1)*Gamma(b1)/(Gamma(a2-b1+a1+1)*Gamma(b1-a1))",
       "",
       {"-a1"}},
      {"1 - w",
       "Gamma(b1)*((b1-a1-a2-1)!/(Gamma(b1-a1)*Gamma(b1-a2)) - (-1)^(b1-a1-a2)*w^(b1-a1-a2)"
       "*(log(w) - HarmonicNumber(b1-a1-a2) + HarmonicNumber(b1-a1-1) + HarmonicNumber(b1-a2-1))"
       "/(Gamma(a1)*Gamma(a2)*(b1-a1-a2)!))",
       "b1 - a1 - a2 - 1"},
      {"1 - w",
       "Gamma(b1)*((a1+a2-b1-1)!*w^(b1-a1-a2)/(Gamma(a1)*Gamma(a2)) - (-1)^(a1+a2-b1)"
       "*(log(w) - HarmonicNumber(a1+a2-b1) + HarmonicNumber(a1-1) + HarmonicNumber(a2-1))"
       "/(Gamma(b1-a1)*Gamma(b1-a2)*(a1+a2-b1)!))",
       "a1 + a2 - b1 - 1"},
      {"1 - w",
       "-Gamma(b1)*(log(w) + HarmonicNumber(a1-1) + HarmonicNumber(a2-1))/(Gamma(a1)*Gamma(a2))",
       "-(b1 - a1 - a2)^2"},
      {"1 - w",
       "Gamma(b1)*(Gamma(b1-a1-a2)/(Gamma(b1-a1)*Gamma(b1-a2))"
       " + Gamma(a1+a2-b1)*w^(b1-a1-a2)/(Gamma(a1)*Gamma(a2)))"},
      {"-1/w",
       "Gamma(b1)*((a2-a1-1)!*w^a1/(Gamma(a2)*Gamma(b1-a1)) - (-1)^(a2-a1)*w^a2"
       "*(log(w) - HarmonicNumber(a2-a1) + HarmonicNumber(a2-1) + HarmonicNumber(b1-a2-1))"
       "/(Gamma(a1)*Gamma(b1-a2)*(a2-a1)!))",
       "a2 - a1 - 1"},
      {"-1/w",
       "Gamma(b1)*((a1-a2-1)!*w^a2/(Gamma(a1)*Gamma(b1-a2)) - (-1)^(a1-a2)*w^a1"
       "*(log(w) - HarmonicNumber(a1-a2) + HarmonicNumber(a1-1) + HarmonicNumber(b1-a1-1))"
       "/(Gamma(a2)*Gamma(b1-a1)*(a1-a2)!))",
       "a1 - a2 - 1"},
      {"-1/w",
       "-Gamma(b1)*w^a1*(log(w) + HarmonicNumber(a1-1) + HarmonicNumber(b1-a1-1))"
       "/(Gamma(a1)*Gamma(b1-a1))",
       "-(a1 - a2)^2"},
      {"-1/w",
       "Gamma(b1)*(Gamma(a2-a1)*w^a1/(Gamma(a2)*Gamma(b1-a1))"
       " + Gamma(a1-a2)*w^a2/(Gamma(a1)*Gamma(b1-a2)))"},
  };
}

std::vector<LimitingForm> hypergeometric_limiting_forms(int upper, int lower) {
  if (lower > 1) return {{"w", "1"}};
  if (upper == 2) return gauss_limiting_forms();
  if (upper == 1) {
    return {{"w", "1"},
            {"1/w", "(-1)^(-a1)*Gamma(b1)*w^a1/Gamma(b1-a1)", "", {"-a1"}},
            {"1/w", "Gamma(b1)*(exp(z)*w^(b1-a1)/Gamma(a1) + cos(Pi*a1)*w^a1/Gamma(b1-a1))"},
            {"-1/w", "Gamma(b1)*(w^a1/Gamma(b1-a1) + cos(Pi*(b1-a1))*exp(z)*w^(b1-a1)/Gamma(a1))"}};
  }
  return {
      {"w", "1"},
      {"1/w", "Gamma(b1)*w^(b1/2-1/4)*(exp(2/sqrt(w)) + sin(Pi*b1)*exp(-2/sqrt(w)))/(2*sqrt(Pi))"},
      {"-1/w", "Gamma(b1)*w^(b1/2-1/4)*cos(2/sqrt(w) - Pi*b1/2 + Pi/4)/sqrt(Pi)"}};
}

}  // namespace

FunctionTable hypergeometric_entries() {
  return {
      {.call = "Hypergeometric0F1(b, z)",
       .foreign = {.maple = "hypergeom([], [#1], #2)",
                   .sage = "hypergeometric([], [#1], #2)",
                   .latex = "{}_0F_1(; #1; #2)"},
       .spellings = {"hyp0f1"},
       .definition = "HypergeometricPFQ([], [b], z)"},
      {.call = "Hypergeometric1F1(a, b, z)",
       .foreign = {.maple = "hypergeom([#1], [#2], #3)",
                   .sage = "hypergeometric([#1], [#2], #3)",
                   .latex = "{}_1F_1(#1; #2; #3)"},
       .spellings = {"hyp1f1", "KummerM", "hypergeometric_M", "kummer_m"},
       .definition = "HypergeometricPFQ([a], [b], z)"},
      {.call = "Hypergeometric2F1(a, b, c, z)",
       .foreign = {.maple = "hypergeom([#1, #2], [#3], #4)",
                   .sage = "hypergeometric([#1, #2], [#3], #4)",
                   .latex = "{}_2F_1(#1, #2; #3; #4)"},
       .spellings = {"hyp2f1"},
       .definition = "HypergeometricPFQ([a, b], [c], z)"},
      {.call = "HypergeometricPFQ([a, ...], [b, ...], z)",
       .foreign = {.maple = "hypergeom([#1], [#2], #3)",
                   .mathematica = "HypergeometricPFQ[{#1}, {#2}, #3]",
                   .sage = "hypergeometric([#1], [#2], #3)",
                   .latex = "{}_{%1}F_{%2}(#1; #2; #3)"},
       .spellings = {"hypergeom", "hypergeometric", "hyper"}},
  };
}

BuiltinFunction hypergeometric_equations(int upper, int lower) {
  std::string call = lower == 1 ? fmt::format("Hypergeometric{}F1(", upper) : "HypergeometricPFQ(";
  for (int i = 1; i <= upper; ++i) call += fmt::format("a{}, ", i);
  for (int i = 1; i <= lower; ++i) call += fmt::format("b{}, ", i);
  BuiltinFunction entry{.call = call + "z)", .upper = upper};
  entry.limiting_forms = hypergeometric_limiting_forms(upper, lower);
  if (lower > 1) entry.lists = {upper, lower};
  for (int k = 0; k < lower; ++k) {
    entry.derivatives.push_back(fmt::format("{}/{}*F{}", index_product('a', upper, k),
                                            index_product('b', lower, k), k + 1));
  }
  entry.derivatives.push_back(last_hypergeometric_derivative(upper, lower));
  for (int i = 0; i < upper + lower; ++i) {
    const bool is_upper = i < upper;
    entry.stride.push_back(1);
    // (theta + a) F = a F(a + 1), and (theta + b - 1) F = (b - 1) F(b - 1).
    IndexStep& step = entry.steps.emplace_back(IndexStep{is_upper ? 1 : -1, {}});
    for (int k = 0; k <= lower; ++k) {
      step.formulas.push_back(fmt::format("F{} + z*({})/({}+({}))", k, entry.derivatives[k],
                                          entry.operand_names[i], is_upper ? k : k - 1));
    }
  }
  return entry;
}

}  // namespace telescope
