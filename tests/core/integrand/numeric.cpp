#include "tests/core/integrand/numeric.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>

#include "core/integrand/syntax/expression.hpp"

namespace telescope {
namespace {

using Real = long double;
using Reals = std::vector<Real>;

constexpr Real kNumericPi = std::numbers::pi_v<Real>;

Complex series_pfq(const Reals& upper, const Reals& lower, Complex z) {
  Complex sum = 0;
  Complex term = 1;
  for (int k = 0; k < 3000 && std::abs(term) > 1e-40L; ++k) {
    sum += term;
    term *= z / Real(k + 1);
    for (const Real index : upper) term *= index + k;
    if (term == Complex(0)) break;
    for (const Real index : lower) term /= index + k;
  }
  return sum;
}

Real inverse_gamma(Real a) { return a <= 0 && a == std::floor(a) ? 0 : 1 / std::tgamma(a); }

Real numeric_binomial(Real top, Real bottom) {
  return std::tgamma(top + 1) * inverse_gamma(bottom + 1) * inverse_gamma(top - bottom + 1);
}

/// J for `sign` -1, and I for 1.
Complex numeric_bessel(Real n, Complex z, Real sign) {
  if (n < 0 && n == std::floor(n)) return std::pow(sign, n) * numeric_bessel(-n, z, sign);
  return std::pow(z / 2.0L, n) * inverse_gamma(n + 1) *
         series_pfq({}, {n + 1}, sign * z * z / 4.0L);
}

/// The solution of y'' = z y with these initial values, or its derivative.
Complex numeric_airy(Real value, Real rate, Complex z, bool derivative) {
  const Complex cube = z * z * z / 9.0L;
  if (derivative) {
    return value * z * z / 2.0L * series_pfq({}, {5 / 3.0L}, cube) +
           rate * series_pfq({}, {1 / 3.0L}, cube);
  }
  return value * series_pfq({}, {2 / 3.0L}, cube) + rate * z * series_pfq({}, {4 / 3.0L}, cube);
}

Complex numeric_without_index(const std::string& name, Complex z) {
  if (name == "sqrt") return std::sqrt(z);
  if (name == "exp") return std::exp(z);
  if (name == "log") return std::log(z);
  if (name == "sin") return std::sin(z);
  if (name == "cos") return std::cos(z);
  if (name == "tan") return std::tan(z);
  if (name == "sinh") return std::sinh(z);
  if (name == "cosh") return std::cosh(z);
  if (name == "arctan") return std::atan(z);
  if (name == "arcsin") return std::asin(z);
  if (name == "arccos") return std::acos(z);
  if (name == "arctanh") return std::atanh(z);
  if (name == "arcsinh") return std::asinh(z);
  if (name == "arccosh") return std::acosh(z);
  if (name == "Gamma") return std::tgamma(z.real());
  if (name == "factorial") return std::tgamma(z.real() + 1);
  if (name == "Ei") return std::expint(z.real());
  if (name == "EllipticK") return kNumericPi / 2 * series_pfq({0.5, 0.5}, {1}, z);
  if (name == "EllipticE") return kNumericPi / 2 * series_pfq({-0.5, 0.5}, {1}, z);
  if (name.starts_with("erf")) {
    const Complex odd = 2.0L * z / std::sqrt(kNumericPi) *
                        series_pfq({0.5}, {1.5}, name == "erfi" ? z * z : -z * z);
    return name == "erfc" ? 1.0L - odd : odd;
  }
  const Real value = std::pow(3.0L, -2 / 3.0L) / std::tgamma(2 / 3.0L);
  const Real rate = std::pow(3.0L, -1 / 3.0L) / std::tgamma(1 / 3.0L);
  const bool derivative = name.ends_with("Prime");
  if (name.starts_with("AiryAi")) return numeric_airy(value, -rate, z, derivative);
  if (name.starts_with("AiryBi")) return std::sqrt(3.0L) * numeric_airy(value, rate, z, derivative);
  throw std::invalid_argument("no numeric value for " + name);
}

Complex numeric_with_indices(const std::string& name, const Reals& indices, Complex z) {
  const Real n = indices.front();
  const Real a = indices[indices.size() > 1 ? 1 : 0];
  const Complex gap = (1.0L - z) / 2.0L;
  if (name == "binomial") return numeric_binomial(n, z.real());
  if (name == "Pochhammer") return std::tgamma(n + z.real()) * inverse_gamma(n);
  if (name == "Beta") return std::beta(n, z.real());
  if (name == "BesselJ") return numeric_bessel(n, z, -1);
  if (name == "BesselI") return numeric_bessel(n, z, 1);
  if (name == "BesselK") return std::cyl_bessel_k(std::abs(n), z.real());
  if (name == "BesselY" && n >= 0) return std::cyl_neumann(n, z.real());
  if (name == "BesselY") {
    return std::cos(n * kNumericPi) * std::cyl_neumann(-n, z.real()) -
           std::sin(n * kNumericPi) * numeric_bessel(-n, z, -1);
  }
  if (name == "ChebyshevT") return std::cos(n * std::acos(z));
  if (name == "ChebyshevU") return std::sin((n + 1) * std::acos(z)) / std::sin(std::acos(z));
  if (name == "LegendreP") return series_pfq({-n, n + 1}, {1}, gap);
  if (name == "LaguerreL") return numeric_binomial(n + a, n) * series_pfq({-n}, {a + 1}, z);
  if (name == "GegenbauerC")
    return numeric_binomial(n + 2 * a - 1, n) * series_pfq({-n, n + 2 * a}, {a + 0.5L}, gap);
  if (name == "JacobiP")
    return numeric_binomial(n + a, n) * series_pfq({-n, n + a + indices[2] + 1}, {a + 1}, gap);
  if (name == "HermiteH") {
    return std::pow(2.0L, n) * std::sqrt(kNumericPi) *
           (inverse_gamma((1 - n) / 2) * series_pfq({-n / 2}, {0.5}, z * z) -
            2.0L * z * inverse_gamma(-n / 2) * series_pfq({(1 - n) / 2}, {1.5}, z * z));
  }
  if (name.starts_with("Hypergeometric"))
    return series_pfq({indices.begin(), indices.end() - 1}, {indices.back()}, z);
  throw std::invalid_argument("no numeric value for " + name);
}

Complex numeric_node(const Expression& expression, const NumericPoint& point);

Reals numeric_indices(std::span<const Expression> operands, const NumericPoint& point) {
  Reals indices;
  for (const Expression& operand : operands) indices.push_back(numeric_node(operand, point).real());
  return indices;
}

Complex numeric_call(const Expression& call, const NumericPoint& point) {
  const std::span<const Expression> operands = call.operands;
  const Complex z = numeric_node(operands.back(), point);
  if (operands.size() == 1) return numeric_without_index(call.name, z);
  if (call.name == "HypergeometricPFQ") {
    return series_pfq(numeric_indices(operands[0].operands, point),
                      numeric_indices(operands[1].operands, point), z);
  }
  return numeric_with_indices(call.name,
                              numeric_indices(operands.first(operands.size() - 1), point), z);
}

Complex numeric_symbol(const std::string& name, const NumericPoint& point) {
  if (name == "Pi") return kNumericPi;
  if (name == "E") return std::numbers::e_v<Real>;
  if (name == "EulerGamma") return std::numbers::egamma_v<Real>;
  return name == "I" ? Complex(0, 1) : Complex(point.at(name));
}

Complex numeric_node(const Expression& expression, const NumericPoint& point) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::kInteger) return std::stold(expression.name);
  if (expression.kind == Kind::kSymbol) return numeric_symbol(expression.name, point);
  if (expression.kind == Kind::kCall) return numeric_call(expression, point);
  Complex value = numeric_node(expression.operands.front(), point);
  if (expression.kind == Kind::kNegation) value = -value;
  if (expression.kind == Kind::kReciprocal) value = 1.0L / value;
  for (const Expression& operand : std::span(expression.operands).subspan(1)) {
    const Complex next = numeric_node(operand, point);
    if (expression.kind == Kind::kSum) value += next;
    if (expression.kind == Kind::kProduct) value *= next;
    if (expression.kind == Kind::kPower) value = std::pow(value, next);
  }
  // Rounding must not carry a negative number across the branch cut.
  return std::abs(value.imag()) <= 1e-17L * std::abs(value.real()) ? Complex(value.real()) : value;
}

}  // namespace

Complex numeric_value(const std::string& text, const NumericPoint& point) {
  std::vector<std::string> names;
  for (const auto& entry : point) names.push_back(entry.first);
  return numeric_node(parse_expression({text, "numeric"}, names), point);
}

}  // namespace telescope
