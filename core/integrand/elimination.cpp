#include "core/integrand/elimination.hpp"

#include "core/algebra/bareiss.hpp"

namespace telescope {
namespace {

/// What a step costs at an entry that is zero.
constexpr double kWorkPerEntry = 10;

/// Polynomials over the integers, whose arithmetic spends a budget.
struct BudgetedPolynomials {
  using Value = Polynomial;
  int variables;
  Budget& budget;

  Polynomial zero() const { return Polynomial(variables); }
  Polynomial one() const { return Polynomial(variables, 1); }
  Polynomial multiply(const Polynomial& a, const Polynomial& b) {
    return a.is_zero() || b.is_zero() ? zero() : budget.multiply(a, b);
  }
  void subtract_product(Polynomial& target, const Polynomial& a, const Polynomial& b) {
    target = target - multiply(a, b);
  }
  static Polynomial exact_quotient(const Polynomial& a, const Polynomial& b) {
    return telescope::exact_quotient(a, b);
  }
  static std::size_t size(const Polynomial& a) { return a.terms(); }
  void charge(std::size_t entries) { budget.spend(kWorkPerEntry * entries); }
};

}  // namespace

std::vector<std::optional<FractionVector>> dependencies(int variables,
                                                        const FractionMatrix& vectors,
                                                        Budget& budget) {
  std::vector<std::vector<Polynomial>> numerators;
  std::vector<Polynomial> denominators;
  for (const FractionVector& vector : vectors) {
    ClearedFractions cleared = clear_denominators(variables, vector);
    numerators.push_back(std::move(cleared.numerators));
    denominators.push_back(std::move(cleared.denominator));
  }
  BudgetedPolynomials ring{variables, budget};
  Bareiss echelon(ring, std::move(numerators));
  std::vector<std::optional<FractionVector>> result(vectors.size());
  for (std::size_t column = 0; column < vectors.size(); ++column) {
    if (echelon.eliminate(column)) continue;
    const std::vector<Polynomial> weights = echelon.relation(column);
    FractionVector& coefficients = result[column].emplace(column, ring.zero());
    for (std::size_t k = 0; k < column; ++k)
      if (!weights[k].is_zero())
        coefficients[k] = Fraction(-ring.multiply(weights[k], denominators[k]),
                                   ring.multiply(weights[column], denominators[column]));
  }
  return result;
}

bool are_independent(int variables, const FractionMatrix& vectors, Budget& budget) {
  std::vector<std::vector<Polynomial>> numerators;
  for (const FractionVector& vector : vectors)
    numerators.push_back(clear_denominators(variables, vector).numerators);
  Bareiss echelon(BudgetedPolynomials{variables, budget}, std::move(numerators));
  for (std::size_t column = 0; column < vectors.size(); ++column)
    if (!echelon.eliminate(column)) return false;
  return true;
}

}  // namespace telescope
