#include "core/telescoping/variable_order.hpp"

#include <limits>
#include <numeric>

#include "core/telescoping/plan.hpp"

namespace telescope {

Polynomial with_variable_first(const Polynomial& polynomial, int variable) {
  if (variable == 0) return polynomial;
  std::vector<int> target(polynomial.variables());
  std::iota(target.begin(), target.end(), 0);
  std::swap(target[0], target[variable]);
  return polynomial.renamed(polynomial.variables(), target);
}

FractionVector with_variable_first(const FractionVector& row, int variable) {
  FractionVector result;
  for (const Fraction& entry : row)
    result.push_back(Fraction::from_coprime(with_variable_first(entry.numerator(), variable),
                                            with_variable_first(entry.denominator(), variable)));
  return result;
}

Module with_variable_first(const Module& module, int variable) {
  Module result{
      module.variables, module.basis, {}, with_variable_first(module.integrand, variable)};
  for (const FractionMatrix& matrix : module.action) {
    result.action.emplace_back();
    for (const FractionVector& row : matrix)
      result.action.back().push_back(with_variable_first(row, variable));
  }
  std::swap(result.variables.names[0], result.variables.names[variable]);
  std::swap(result.action[0], result.action[variable]);
  return result;
}

int cheapest_variable(const Module& module, std::uint64_t seed) {
  int best = 0;
  double fewest = std::numeric_limits<double>::infinity();
  for (int variable = 0; variable < module.variables.integrals; ++variable) {
    const Module candidate = with_variable_first(module, variable);
    const FactoredModule factored(candidate);
    const PlanRequest request{
        .method = &methods_for(module).front(), .needs_connection = true, .seed = seed};
    ModuleAtProbes probed(factored, *request.method, seed, ModuleAtProbes::Use::kDecision);
    if (find_obstruction(probed)) continue;
    const double terms = estimate_size(make_plan(factored, request).recording.program, seed).terms;
    if (terms >= fewest) continue;
    best = variable;
    fewest = terms;
  }
  return best;
}

}  // namespace telescope
