#include "jobs/output/visible_factors.hpp"

#include <algorithm>

namespace telescope {
namespace {

/// Whether it has a high degree in several variables, where factoring has no bound on its time.
bool stays_whole(const Polynomial& part) {
  constexpr int kLowDegree = 8;
  constexpr double kMostDenseTerms = 2000;
  int highest = 0;
  double dense_terms = 1;
  for (int variable = 0; variable < part.variables(); ++variable) {
    highest = std::max(highest, part.degree(variable));
    dense_terms *= part.degree(variable) + 1;
  }
  return highest > kLowDegree && dense_terms > kMostDenseTerms;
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
  for (const auto& [part, exponent] : parts.powers) {
    if (stays_whole(part)) {
      result.powers.emplace_back(part, exponent);
      continue;
    }
    for (const auto& found : factor(part).powers) result.powers.emplace_back(found.first, exponent);
  }
  return result;
}

}  // namespace telescope
