#include "core/telescoping/factored.hpp"

#include <algorithm>
#include <numeric>

namespace telescope {
namespace {

Polynomial renumbered(const Polynomial& polynomial, int offset) {
  std::vector<int> target(polynomial.variables());
  std::iota(target.begin(), target.end(), offset);
  return polynomial.renamed(polynomial.variables() + offset, target);
}

int divide_out(Polynomial& polynomial, const Polynomial& factor) {
  int count = 0;
  for (; !polynomial.constant(); ++count) {
    std::optional<Polynomial> quotient = divide(polynomial, factor);
    if (!quotient) break;
    polynomial = std::move(*quotient);
  }
  return count;
}

}  // namespace

FactorPowers common_powers(FactorPowers a, const FactorPowers& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t j = 0; j < b.size(); ++j) a[j] = std::max(a[j], b[j]);
  return a;
}

FactorPowers common_powers(const FactoredVector& entries) {
  FactorPowers powers;
  for (const FactoredFraction& entry : entries)
    powers = common_powers(std::move(powers), entry.powers);
  return powers;
}

FactoredModule::FactoredModule(const Module& module, const FractionMatrix& extra,
                               std::vector<Polynomial> likely)
    : module_(&module), likely_(std::move(likely)), action_(module.action.size()) {
  for (std::size_t variable = 0; variable < action_.size(); ++variable)
    for (const FractionVector& row : module.action[variable])
      for (const Fraction& entry : row) action_[variable].push_back(factored(entry));
  for (const Fraction& entry : module.integrand) integrand_.push_back(factored(entry));
  for (const FractionVector& row : extra) {
    extra_.emplace_back();
    for (const Fraction& entry : row) extra_.back().push_back(factored(entry));
  }
  denominators_.clear();
}

FactoredFraction FactoredModule::factored(const Fraction& fraction) {
  if (fraction.is_zero()) return {};
  const auto [known, is_new] = denominators_.try_emplace(fraction.denominator());
  if (is_new) known->second = factor_denominator(fraction.denominator());
  FactoredFraction result = known->second;
  result.numerator = std::make_shared<const Polynomial>(fraction.numerator());
  return result;
}

FactoredFraction FactoredModule::factor_denominator(Polynomial denominator) {
  FactoredFraction result;
  for (const Polynomial& known : factors_) result.powers.push_back(divide_out(denominator, known));
  for (const Polynomial& likely : likely_) {
    if (const int count = divide_out(denominator, likely); count > 0) {
      factors_.push_back(likely);
      result.powers.push_back(count);
    }
  }
  Factorization rest = factor(denominator);
  result.content = rest.content;
  for (auto& [base, exponent] : rest.powers) {
    factors_.push_back(std::move(base));
    result.powers.push_back(exponent);
  }
  return result;
}

std::vector<int> FactoredModule::poles() const {
  std::vector<int> numbers;
  for (std::size_t j = 0; j < factors_.size(); ++j)
    if (factors_[j].depends_on(0)) numbers.push_back(j);
  return numbers;
}

bool FactoredModule::moves(int factor) const {
  for (int variable = 1; variable < variables().acting(); ++variable)
    if (variables().is_shift(variable) && factors_[factor].depends_on(variable))
      return factors_[factor].depends_on(0);
  return false;
}

bool FactoredModule::has_moving_pole() const {
  return std::ranges::any_of(poles(), [this](int factor) { return moves(factor); });
}

Module with_idle_variable(const Module& connection) {
  Module module{connection.variables, connection.basis, {}, {}, {}};
  module.variables.names.emplace(module.variables.names.begin());
  ++module.variables.integrals;
  const auto lifted = [](const FractionVector& row) {
    FractionVector result;
    for (const Fraction& entry : row) result.push_back(with_first_variable(entry));
    return result;
  };
  module.integrand = lifted(connection.integrand);
  module.action.emplace_back(connection.rank(),
                             FractionVector(connection.rank(), Fraction(module.variables.count())));
  for (const FractionMatrix& matrix : connection.action) {
    module.action.emplace_back();
    for (const FractionVector& row : matrix) module.action.back().push_back(lifted(row));
  }
  return module;
}

Polynomial without_first_variable(const Polynomial& polynomial) {
  return renumbered(polynomial, -1);
}

Polynomial with_first_variable(const Polynomial& polynomial) { return renumbered(polynomial, 1); }

Fraction with_first_variable(const Fraction& fraction) {
  return Fraction::from_coprime(with_first_variable(fraction.numerator()),
                                with_first_variable(fraction.denominator()));
}

}  // namespace telescope
