#include "core/telescoping/frames/power_product.hpp"

#include <algorithm>

#include "core/telescoping/factored.hpp"

namespace telescope {
namespace {

/// The leading coefficient of the remainder modulo one polynomial.
Fraction leading_of_remainder(const Polynomial& dividend, const Polynomial& divisor) {
  Integer scale;
  Polynomial quotient(dividend.variables());
  Polynomial remainder(dividend.variables());
  fmpz_mpoly_quasidivrem(scale.raw(), quotient.raw(), remainder.raw(), dividend.raw(),
                         divisor.raw(), dividend.context());
  return Fraction(0, remainder.is_zero() ? 0 : remainder.coefficient(0)) / Fraction(0, scale);
}

/// The residue of a logarithmic derivative along a factor, provided that it is a rational number.
Fraction exponent_in_basis(const Module& module, const Polynomial& base) {
  for (int variable = 0; variable < module.variables.acting(); ++variable) {
    if (!base.depends_on(variable)) continue;
    const Fraction& derivative = module.action[variable][0][0];
    const std::optional<Polynomial> others = divide(derivative.denominator(), base);
    if (!others) break;
    const Fraction below = leading_of_remainder(*others * base.derivative(variable), base);
    if (!below.is_zero()) return leading_of_remainder(derivative.numerator(), base) / below;
  }
  return Fraction();
}

bool has_the_action(const Module& module, const std::vector<PowerOfFactor>& product) {
  for (int variable = 0; variable < module.variables.acting(); ++variable) {
    Fraction rest = module.action[variable][0][0];
    for (const PowerOfFactor& power : product)
      rest = rest - Fraction(power.base.derivative(variable) * power.numerator,
                             power.base * power.denominator);
    if (!rest.is_zero()) return false;
  }
  return true;
}

}  // namespace

std::optional<std::vector<PowerOfFactor>> as_power_product(const Module& module) {
  if (module.rank() != 1 || module.integrand[0].is_zero() ||
      !std::ranges::all_of(module.variables.kinds, [](OperatorKind kind) {
        return kind == OperatorKind::kDerivation || kind == OperatorKind::kNone;
      }))
    return std::nullopt;
  std::vector<PowerOfFactor> product;
  const FactoredModule factored(module);
  for (const Polynomial& base : factored.factors()) {
    const Fraction exponent = exponent_in_basis(module, base);
    product.push_back(
        {base, exponent.numerator().constant().value(), exponent.denominator().constant().value()});
  }
  if (!has_the_action(module, product)) return std::nullopt;
  const FactorPowers& below = factored.integrand()[0].powers;
  for (std::size_t j = 0; j < below.size(); ++j) product[j].in_integrand = -below[j];
  for (const auto& [base, exponent] : factor(module.integrand[0].numerator()).powers) {
    const auto known = std::ranges::find(product, base, &PowerOfFactor::base);
    (known != product.end() ? *known : product.emplace_back(PowerOfFactor{base})).in_integrand =
        exponent;
  }
  return product;
}

}  // namespace telescope
