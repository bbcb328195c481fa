// Relatives of the Bessel functions, and confluent hypergeometric functions: chapters 10 to 13 of
// the DLMF.
#include "core/integrand/functions/table/entries.hpp"

namespace telescope {

FunctionTable bessel_relative_entries() {
  return {
      {.call = "HankelH1(n, z)",
       .foreign = {.sage = "hankel1", .latex = "H^{(1)}_{#1}(#2)"},
       .spellings = {"hankel_1"},
       .definition = "BesselJ(n, z) + I*BesselY(n, z)"},
      {.call = "HankelH2(n, z)",
       .foreign = {.sage = "hankel2", .latex = "H^{(2)}_{#1}(#2)"},
       .spellings = {"hankel_2"},
       .definition = "BesselJ(n, z) - I*BesselY(n, z)"},
      {.call = "SphericalBesselJ(n, z)",
       .foreign = {.maple = "(sqrt(Pi/2)*BesselJ(#1 + 1/2, #2)/sqrt(#2))",
                   .sage = "spherical_bessel_J",
                   .latex = "j_{#1}(#2)"},
       .spellings = {"jn", "spherical_bessel_j"},
       .definition = "sqrt(Pi/2)*BesselJ(n + 1/2, z)/sqrt(z)"},
      {.call = "SphericalBesselY(n, z)",
       .foreign = {.maple = "(sqrt(Pi/2)*BesselY(#1 + 1/2, #2)/sqrt(#2))",
                   .sage = "spherical_bessel_Y",
                   .latex = "y_{#1}(#2)"},
       .spellings = {"yn", "spherical_bessel_y"},
       .definition = "sqrt(Pi/2)*BesselY(n + 1/2, z)/sqrt(z)"},
      {.call = "StruveH(n, z)",
       .foreign = {.sage = "struve_H", .latex = R"(\mathbf{H}_{#1}(#2))"},
       .spellings = {"struve_h", "struveh"},
       .stride = {1},
       .derivatives = {"n/z*F0 - F1 + z^n/2^n/sqrt(Pi)/Gamma(n+3/2)", "F0 - (n+1)/z*F1"},
       .steps = {{1, {"F1", "2*(n+1)/z*F1 - F0 + z^(n+1)/2^(n+1)/sqrt(Pi)/Gamma(n+5/2)"}}},
       .limiting_forms =
           {{"w", "2*(w/2)^(n+1)/(sqrt(Pi)*Gamma(n+3/2))"},
            {"1/w", "sqrt(2*w/Pi)*sin(z - Pi*n/2 - Pi/4) + (2*w)^(1-n)/(sqrt(Pi)*Gamma(n+1/2))"}},
       .mirrored = "-(-1)^n*StruveH(n, -z)"},
      {.call = "StruveL(n, z)",
       .foreign = {.sage = "struve_L", .latex = R"(\mathbf{L}_{#1}(#2))"},
       .spellings = {"struve_l", "struvel"},
       .stride = {1},
       .derivatives = {"n/z*F0 + F1 + z^n/2^n/sqrt(Pi)/Gamma(n+3/2)", "F0 - (n+1)/z*F1"},
       .steps = {{1, {"F1", "F0 - 2*(n+1)/z*F1 - z^(n+1)/2^(n+1)/sqrt(Pi)/Gamma(n+5/2)"}}},
       .limiting_forms = {{"w", "2*(w/2)^(n+1)/(sqrt(Pi)*Gamma(n+3/2))"},
                          {"1/w",
                           "sqrt(w/(2*Pi))*(exp(z) + sin(Pi*n)*exp(-z))"
                           " - (2*w)^(1-n)/(sqrt(Pi)*Gamma(n+1/2))"}},
       .mirrored = "-(-1)^n*StruveL(n, -z)"},
  };
}

FunctionTable confluent_entries() {
  return {
      {.call = "HypergeometricU(a, b, z)",
       .foreign = {.maple = "KummerU", .sage = "hypergeometric_U", .latex = "U"},
       .spellings = {"kummer_u", "hyperu"},
       .stride = {1, 1},
       .derivatives = {"-a*F1", "-(F0 + (b-z)*F1)/z"},
       .steps = {{-1, {"(z+a-b)*F0 + a*z*F1", "F0 + a*F1"}}, {1, {"F0 + a*F1", "(F0 + b*F1)/z"}}},
       .special_values = {{0, "0", {"1", "0"}, -1}, {1, "a + 1", {"z^(-a)", "z^(-a-1)"}}},
       .limiting_forms =
           {{"w",
             "(b-2)!*w^(1-b)/Gamma(a) + (-1)^b*(log(w) + HarmonicNumber(a-1) - HarmonicNumber(b-1)"
             " + EulerGamma)/((b-1)!*Gamma(a-b+1))",
             "b - 2"},
            {"w", "-(log(w) + HarmonicNumber(a-1) + EulerGamma)/Gamma(a)", "b - 1"},
            {"w",
             "(-b)!/Gamma(a-b+1) + (-1)^b*w^(1-b)*(log(w) + HarmonicNumber(a-b)"
             " - HarmonicNumber(1-b) + EulerGamma)/((1-b)!*Gamma(a))",
             "-b"},
            {"w", "Gamma(1-b)/Gamma(a-b+1) + Gamma(b-1)*w^(1-b)/Gamma(a)"},
            {"1/w", "w^a"}}},
      {.call = "WhittakerM(k, m, z)",
       .foreign = {.sage = "(exp(-@3/2)*@3**(#2 + 1/2)*hypergeometric_M(#2 - @1 + 1/2, 2*@2 + 1, "
                           "#3))",
                   .latex = "M_{#1, #2}(#3)"},
       .spellings = {"whitm", "%m"},
       .definition = "exp(-z/2)*z^(m + 1/2)*Hypergeometric1F1(m - k + 1/2, 2*m + 1, z)"},
      {.call = "WhittakerW(k, m, z)",
       .foreign = {.sage = "(exp(-@3/2)*@3**(#2 + 1/2)*hypergeometric_U(#2 - @1 + 1/2, 2*@2 + 1, "
                           "#3))",
                   .latex = "W_{#1, #2}(#3)"},
       .spellings = {"whitw", "%w"},
       .definition = "exp(-z/2)*z^(m + 1/2)*HypergeometricU(m - k + 1/2, 2*m + 1, z)"},
      {.call = "ParabolicCylinderD(n, z)",
       .foreign = {.maple = "CylinderD",
                   .sage =
                       "(2**(@1/2)*sqrt(pi)*exp(-@2**2/4)*(hypergeometric_M(-@1/2, 1/2, @2**2/2)"
                       "/gamma((1 - @1)/2) - sqrt(2)*@2*hypergeometric_M((1 - @1)/2, 3/2, "
                       "@2**2/2)/gamma(-@1/2)))",
                   .latex = "D_{#1}(#2)"},
       .spellings = {"parabolic_cylinder_d", "pcfd"},
       .stride = {1},
       .derivatives = {"z/2*F0 - F1", "(n+1)*F0 - z/2*F1"},
       .steps = {{1, {"F1", "z*F1 - (n+1)*F0"}}},
       .special_values = {{0, "0", {"exp(-z^2/4)", "z*exp(-z^2/4)"}}},
       .limiting_forms =
           {{"1/w", "w^(-n)*exp(-z^2/4)"},
            {"-1/w", "(-1)^n*w^(-n)*exp(-z^2/4)", "", {"n"}},
            {"-1/w", "cos(Pi*n)*w^(-n)*exp(-z^2/4) + sqrt(2*Pi)*w^(n+1)*exp(z^2/4)/Gamma(-n)"}}},
  };
}

}  // namespace telescope
