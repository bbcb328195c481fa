#include "jobs/output/visible_factors.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// With the origin moved to a point that no formula favours, or back for a direction of -1.
Polynomial off_the_origin(Polynomial polynomial, int direction) {
  for (int variable = 0; variable < polynomial.variables(); ++variable)
    polynomial = polynomial.shifted(variable, direction * (211 + 97 * variable * variable));
  return polynomial;
}

/// FLINT lifts the factors at a point near the origin, and tries their subsets. There a coefficient
/// of a recurrence tends to have many that do not lift. So either the degrees keep the subsets few,
/// or the origin moves, which makes the polynomial dense.
std::vector<Polynomial> split_squarefree(const Polynomial& part) {
  constexpr int kMostDegreeAtOrigin = 8;
  constexpr double kMostDenseTerms = 2000;
  int highest = 0;
  double dense_terms = 1;
  for (int variable = 0; variable < part.variables(); ++variable) {
    highest = std::max(highest, part.degree(variable));
    dense_terms *= part.degree(variable) + 1;
  }
  const bool stays = highest <= kMostDegreeAtOrigin || dense_terms == highest + 1;
  if (!stays && dense_terms > kMostDenseTerms) return {part};
  std::vector<Polynomial> bases;
  for (const auto& [base, exponent] : factor(stays ? part : off_the_origin(part, 1)).powers)
    bases.push_back(stays ? base : off_the_origin(base, -1));
  return bases;
}

}  // namespace

bool is_worth_factoring(const Polynomial& polynomial) {
  constexpr std::size_t kMostTerms = 200;
  constexpr int kMostDegree = 40;
  constexpr slong kMostBits = 200;
  return polynomial.terms() <= kMostTerms && polynomial.total_degree() <= kMostDegree &&
         std::abs(fmpz_mpoly_max_bits(polynomial.raw())) <= kMostBits;
}

Factorization visible_factors(const Polynomial& polynomial) {
  const Factorization parts = squarefree_factor(polynomial);
  Factorization result{parts.content, {}};
  for (const auto& [part, exponent] : parts.powers)
    for (Polynomial& base : split_squarefree(part))
      result.powers.emplace_back(std::move(base), exponent);
  return result;
}

}  // namespace telescope
