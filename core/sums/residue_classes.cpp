#include "core/sums/residue_classes.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/sums/sum_with_value.hpp"

namespace telescope {
namespace {

constexpr int kMostClasses = 12;

/// The least d for which steps of d in the variable move all bounds by integers, or a number past
/// the limit.
int modulus_of_bounds(const SumDomain& domain, int variable) {
  int modulus = 1;
  for (const SumRange& range : domain.ranges) {
    for (const Fraction& bound : range.fractional_bounds()) {
      const Integer below = *bound.derivative(variable).denominator().constant();
      if (below > kMostClasses || modulus > kMostClasses) return kMostClasses + 1;
      modulus = std::lcm(modulus, *below.small());
    }
  }
  return modulus;
}

}  // namespace

std::optional<ResidueClasses> ResidueClasses::of(const Problem& problem) {
  const Variables& variables = problem.variables;
  const SumDomain domain = read_domain(problem);
  if (variables.base()) return std::nullopt;
  for (int variable = variables.integrals; variable < variables.acting(); ++variable) {
    const int modulus = modulus_of_bounds(domain, variable);
    if (modulus == 1 || modulus > kMostClasses) continue;
    const Expression summand = Evaluator(problem).parse(problem.integrand);
    ResidueClasses classes{variable, modulus, {}};
    for (int residue = 0; residue < modulus; ++residue) {
      const Polynomial form = Polynomial::variable(variables.count(), variable) * modulus +
                              Polynomial(variables.count(), residue);
      Problem& part =
          classes.problems.emplace_back(sum_with_value(problem, domain, summand, variable, form));
      part.assume.clear();
    }
    return classes;
  }
  return std::nullopt;
}

// Block s holds the basis at m = (n - s) / d, times the indicator of the class s. The shift of n
// takes each block to the one before, and only from the first to the last does it raise m.
Module ResidueClasses::in_all_classes(const Module& connection, int residue) const {
  const Variables& variables = connection.variables;
  const int count = variables.count();
  const int own = variable - problems.front().variables.integrals;
  const int rank = connection.rank();
  const FractionVector zero(rank * modulus, Fraction(count));
  const auto in_block = [&](const FractionVector& row, int block) {
    FractionVector values = unchanged_values(count);
    values[own] = (values[own] - Fraction(count, block)) / Fraction(count, modulus);
    FractionVector whole = zero;
    for (int j = 0; j < rank; ++j) whole[block * rank + j] = with_values(row[j], values);
    return whole;
  };
  Module result{variables,
                {},
                std::vector<FractionMatrix>(variables.acting()),
                in_block(connection.integrand, residue),
                {}};
  for (int block = 0; block < modulus; ++block) {
    for (int i = 0; i < rank; ++i) {
      result.basis.push_back(
          fmt::format("[{} of class {} in class {}]", connection.basis[i], residue, block));
      for (int k = 0; k < variables.acting(); ++k) {
        if (k == own && block > 0) {
          result.action[k].emplace_back(zero)[(block - 1) * rank + i] = Fraction(count, 1);
        } else {
          result.action[k].push_back(
              in_block(connection.action[k][i], k == own ? modulus - 1 : block));
        }
      }
    }
  }
  return result;
}

void ResidueClasses::include(Regularity& whole, const Regularity& part) const {
  whole.size = std::max(whole.size, modulus * (part.size + 1));
  whole.period = std::max(whole.period, std::min(modulus * part.period, kMostClasses));
  for (const Polynomial& form : part.slanting) {
    FractionVector values = unchanged_values(form.variables());
    values[variable] = values[variable] / Fraction(form.variables(), modulus);
    whole.slanting.push_back(with_values(form, values).numerator());
  }
  for (const auto& [other, last] : part.last_exceptions) {
    if (other == variable) continue;
    std::int64_t& known = whole.last_exceptions.try_emplace(other, last).first->second;
    known = std::max(known, last);
  }
}

}  // namespace telescope
