#include "core/telescoping/factored.hpp"

#include <algorithm>
#include <numeric>

#include "core/telescoping/orbits/orbits.hpp"
#include "core/telescoping/specialization.hpp"

namespace telescope {
namespace {

Polynomial renumbered(const Polynomial& polynomial, int offset) {
  std::vector<int> target(polynomial.variables());
  std::iota(target.begin(), target.end(), offset);
  return polynomial.renamed(polynomial.variables() + offset, target);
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
                               std::span<const Polynomial> likely,
                               std::span<const Polynomial> guesses)
    : module_(&module), action_(module.action.size()) {
  for (std::size_t variable = 0; variable < action_.size(); ++variable) {
    for (const FractionVector& row : module.action[variable]) {
      learn_factors(row, likely, guesses);
      for (FactoredFraction& entry : factored(row)) action_[variable].push_back(std::move(entry));
    }
  }
  learn_factors(module.integrand, likely, guesses);
  integrand_ = factored(module.integrand);
  for (const FractionVector& row : extra) learn_factors(row, likely, guesses);
  if (variables().is_sum()) add_poles_of_frames();
}

void FactoredModule::add_poles_of_frames() {
  for (Polynomial& place : reached_orbits(variables(), factors_))
    factors_.push_back(std::move(place));
  Trace trace(0);
  Specialization at(*this, Point::detached(trace, variables().count() - 1));
  const System& system = at.system();
  for (std::size_t place = 0; place < system.places.size(); ++place)
    if (system.next[place] < 0 && !std::ranges::contains(factors_, at.place(place)))
      factors_.push_back(at.place(place));
}

void FactoredModule::learn_factors(const FractionMatrix& elements) {
  for (const FractionVector& row : elements) learn_factors(row, {}, {});
}

FactorPowers FactoredModule::take_known_factors(Polynomial& denominator) const {
  FactorPowers powers;
  for (const Polynomial& known : factors_) powers.push_back(divide_out(denominator, known));
  return powers;
}

void FactoredModule::learn_factors(const FractionVector& row, std::span<const Polynomial> likely,
                                   std::span<const Polynomial> guesses) {
  for (const Fraction& entry : row) {
    const auto [known, is_new] = denominators_.try_emplace(entry.denominator());
    if (!is_new) continue;
    Polynomial rest = entry.denominator();
    FactorPowers& powers = known->second.powers = take_known_factors(rest);
    const auto add = [&](const Polynomial& base, int exponent) {
      factors_.push_back(base);
      powers.push_back(exponent);
    };
    for (const Polynomial& guess : likely)
      if (const int count = divide_out(rest, guess); count > 0) add(guess, count);
    const Factorization found = factor(std::move(rest), guesses);
    known->second.content = found.content;
    for (const auto& [base, exponent] : found.powers) add(base, exponent);
  }
}

FactoredVector FactoredModule::factored(const FractionVector& element) const {
  FactoredVector result(element.size());
  for (std::size_t i = 0; i < element.size(); ++i) {
    if (element[i].is_zero()) continue;
    const auto known = denominators_.find(element[i].denominator());
    if (known != denominators_.end()) {
      result[i] = known->second;
    } else {
      Polynomial rest = element[i].denominator();
      result[i].powers = take_known_factors(rest);
      result[i].content = rest.constant().value();
    }
    result[i].numerator = std::make_shared<const Polynomial>(element[i].numerator());
  }
  return result;
}

std::vector<Polynomial> FactoredModule::factors_after_integration() const {
  std::vector<Polynomial> remaining;
  for (const Polynomial& factor : factors_)
    if (!factor.depends_on(0)) remaining.push_back(without_first_variable(factor));
  return remaining;
}

std::vector<int> FactoredModule::poles() const {
  std::vector<int> numbers;
  for (std::size_t j = 0; j < factors_.size(); ++j)
    if (factors_[j].depends_on(0)) numbers.push_back(j);
  return numbers;
}

bool FactoredModule::has_moving_pole() const {
  if (variables().is_sum())
    return std::ranges::any_of(
        poles(), [this](int factor) { return escapes(variables(), factors_[factor]); });
  return std::ranges::any_of(
      poles(), [this](int pole) { return !movers(variables(), factors_[pole]).empty(); });
}

std::vector<int> movers(const Variables& variables, const Polynomial& pole) {
  std::vector<int> found;
  for (int variable = 1; variable < variables.acting(); ++variable)
    if (variables.sigma(variable, pole) != pole) found.push_back(variable);
  return found;
}

Module with_idle_variable(const Module& connection) {
  Module module{connection.variables.with_innermost(""), connection.basis, {}, {}, {}};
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

Module without_parameter_operators(Module module) {
  module.variables.integrals = 1;
  std::fill(module.variables.kinds.begin() + 1, module.variables.kinds.end(), OperatorKind::kNone);
  module.action.resize(1);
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
