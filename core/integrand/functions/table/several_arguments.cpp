// Functions of several arguments: Legendre's elliptic integrals and Appell's F1, from chapters 19
// and 16 of the DLMF.
#include <fmt/core.h>

#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable elliptic_entries() {
  constexpr std::string_view kTakesSine = "takes sin(phi) first, and the modulus k, where m = k^2";
  return {
      {.call = "EllipticF(phi, m)",
       .foreign = {.maple = "InverseJacobiAM(#1, sqrt(#2))",
                   .sage = "elliptic_f",
                   .latex = R"(F(#1 \mid #2))"},
       .maple_differs = kTakesSine,
       .arguments = 2,
       .derivatives = {"1/sqrt(1 - m*s^2)",
                       "(EllipticE(phi, m)/m - s*c/sqrt(1 - m*s^2))/(2*(1 - m)) - F0/(2*m)"},
       .complete = "EllipticK(m)"},
      {.call = "EllipticE(phi, m)",
       .foreign = {.maple = "Int(sqrt(1 - @2*sin(_u)^2), _u = 0 .. #1)",
                   .sage = "elliptic_e",
                   .latex = R"(E(#1 \mid #2))"},
       .maple_differs = kTakesSine,
       .arguments = 2,
       .derivatives = {"sqrt(1 - m*s^2)", "(F0 - EllipticF(phi, m))/(2*m)"},
       .complete = "EllipticE(m)"},
      {.call = "EllipticPi(n, m)",
       .foreign = {.maple = "EllipticPi(#1, sqrt(#2))",
                   .sage = "elliptic_pi(#1, pi/2, #2)",
                   .latex = R"(\Pi(#1 \mid #2))"},
       .spellings = {"elliptic_pi"},
       .maple_differs = "takes the modulus k, where m = k^2",
       .arguments = 2,
       .derivatives = {"(EllipticE(m) + (m-n)/n*EllipticK(m) + (n^2-m)/n*F0)/(2*(m-n)*(n-1))",
                       "(EllipticE(m)/(m-1) + F0)/(2*(n-m))"}},
      {.call = "EllipticPi(n, phi, m)",
       .foreign = {.maple = "Int(1/((1 - @1*sin(_u)^2)*sqrt(1 - @3*sin(_u)^2)), _u = 0 .. #2)",
                   .sage = "elliptic_pi",
                   .latex = R"(\Pi(#1; #2 \mid #3))"},
       .maple_differs = kTakesSine,
       .arguments = 3,
       .derivatives = {"(EllipticE(phi, m) + (m-n)/n*EllipticF(phi, m) + (n^2-m)/n*F0"
                       " - n*s*c*sqrt(1 - m*s^2)/(1 - n*s^2))/(2*(m-n)*(n-1))",
                       "1/((1 - n*s^2)*sqrt(1 - m*s^2))",
                       "((EllipticE(phi, m) - m*s*c/sqrt(1 - m*s^2))/(m-1) + F0)/(2*(n-m))"},
       .complete = "EllipticPi(n, m)"},
  };
}

FunctionTable appell_entries() {
  BuiltinFunction entry{
      .call = "AppellF1(a, b1, b2, c, x, y)",
      .foreign = {.sage = "function('appellf1')(#*)", .latex = "F_1(#1; #2, #3; #4; #5, #6)"},
      .spellings = {"appellf1"},
      .arguments = 2,
      .offsets = {{0, 0, 0, 0}, {1, 1, 0, 1}, {1, 0, 1, 1}}};
  // F1 and F2 are the derivatives of F0 in x and in y, but for constant factors.
  const std::string mixed = "(F1 - F2)/(x - y)";
  const std::vector<std::string> in_x = {
      "a*b1/c*F1",
      fmt::format("((c*F0 + b2*y*F2 - (c - (a+b1+1)*x)*F1)/(1 - x) - b2*y*{})/x", mixed),
      "b1*" + mixed};
  const std::vector<std::string> in_y = {
      "a*b2/c*F2", "b2*" + mixed,
      fmt::format("((c*F0 + b1*x*F1 - (c - (a+b2+1)*y)*F2)/(1 - y) - b1*x*{})/y", mixed)};
  entry.derivatives = in_x;
  entry.derivatives.append_range(in_y);
  entry.limiting_forms = {
      {"w", "Hypergeometric2F1(a, b1, c, x) + a*b2/c*w*Hypergeometric2F1(a + 1, b1, c + 1, x)"}};
  // As for pFq, with x d/dx for b1, y d/dy for b2, and their sum for a and c.
  for (int i = 0; i < 4; ++i) {
    const std::string& index = entry.operand_names[i];
    IndexStep& step = entry.steps.emplace_back(IndexStep{index == "c" ? -1 : 1, {}});
    for (int k = 0; k < 3; ++k) {
      step.formulas.push_back(fmt::format(
          "F{} + (x*({}) + y*({}))/({}+({}))", k, index == "b2" ? "0" : in_x[k],
          index == "b1" ? "0" : in_y[k], index, entry.offsets[k][i] + std::min(step.direction, 0)));
    }
  }
  return {entry};
}

}  // namespace telescope
