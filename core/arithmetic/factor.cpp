// Factoring over Q.
//
// FLINT lifts the factors that a polynomial has at a point near the origin, and tries their
// subsets. There a coefficient of a recurrence tends to have many that do not lift, and the search
// stalls. So a polynomial of high degree in several variables is looked at elsewhere.
#include <algorithm>
#include <stdexcept>

#include "core/arithmetic/polynomial.hpp"

namespace telescope {
namespace {

void sort_bases(Factorization& result) {
  std::sort(result.powers.begin(), result.powers.end(),
            [](const auto& left, const auto& right) { return left.first < right.first; });
}

Factorization factored_by(decltype(fmpz_mpoly_factor)* algorithm, const Polynomial& a) {
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_factor_init(factors, a.context());
  const int status = algorithm(factors, a.raw(), a.context());
  Factorization result{Integer::copy_of(factors->constant), {}};
  for (slong i = 0; i < factors->num; ++i) {
    Polynomial base(a.variables());
    fmpz_mpoly_swap(base.raw(), factors->poly + i, a.context());
    const int exponent = fmpz_get_si(factors->exp + i);
    if (base.sign() < 0) {
      base = -base;
      if (exponent % 2 == 1) result.content = -result.content;
    }
    result.powers.emplace_back(std::move(base), exponent);
  }
  fmpz_mpoly_factor_clear(factors, a.context());
  if (status == 0) throw std::overflow_error("a polynomial is too large for FLINT");
  sort_bases(result);
  return result;
}

/// A coordinate of a point that no formula favours.
int far_coordinate(int variable) { return 211 + 97 * variable * variable; }

/// With the origin moved to that point, or back for a direction of -1.
Polynomial off_the_origin(Polynomial polynomial, int direction) {
  for (int variable = 0; variable < polynomial.variables(); ++variable)
    polynomial = polynomial.shifted(variable, direction * far_coordinate(variable));
  return polynomial;
}

/// The number of terms, were the polynomial dense.
double dense_size(const Polynomial& a) {
  double size = 1;
  for (int variable = 0; variable < a.variables(); ++variable) size *= a.degree(variable) + 1;
  return size;
}

bool has_few_local_factors(const Polynomial& a) {
  constexpr int kLowDegree = 8;
  int highest = 0;
  for (int variable = 0; variable < a.variables(); ++variable)
    highest = std::max(highest, a.degree(variable));
  return highest <= kLowDegree || dense_size(a) == highest + 1;
}

/// For a polynomial that is primitive in each of its variables. True proves it irreducible.
bool is_irreducible_on_a_line(const Polynomial& part) {
  int kept = -1;
  for (int variable = 0; variable < part.variables(); ++variable)
    if (part.depends_on(variable) && (kept < 0 || part.degree(variable) < part.degree(kept)))
      kept = variable;
  Polynomial line = part;
  for (int variable = 0; variable < part.variables(); ++variable)
    if (variable != kept &&
        fmpz_mpoly_evaluate_one_fmpz(line.raw(), line.raw(), variable,
                                     Integer(far_coordinate(variable)).raw(), line.context()) == 0)
      return false;
  if (line.degree(kept) != part.degree(kept)) return false;
  const Factorization found = factored_by(fmpz_mpoly_factor, line);
  return found.powers.size() == 1 && found.powers[0].second == 1;
}

}  // namespace

Factorization squarefree_factor(const Polynomial& a) {
  return factored_by(fmpz_mpoly_factor_squarefree, a);
}

Factorization factor(const Polynomial& a) {
  if (a.is_zero() || has_few_local_factors(a)) return factored_by(fmpz_mpoly_factor, a);
  const Factorization parts = squarefree_factor(a);
  Factorization result{parts.content, {}};
  for (const auto& [part, exponent] : parts.powers) {
    constexpr double kMostDenseTerms = 2000;
    const bool is_hard = !has_few_local_factors(part);
    const bool moves = is_hard && dense_size(part) <= kMostDenseTerms;
    if (is_hard && is_irreducible_on_a_line(part)) {
      result.powers.emplace_back(part, exponent);
      continue;
    }
    for (const auto& found :
         factored_by(fmpz_mpoly_factor, moves ? off_the_origin(part, 1) : part).powers)
      result.powers.emplace_back(moves ? off_the_origin(found.first, -1) : found.first, exponent);
  }
  sort_bases(result);
  return result;
}

Factorization factor(Polynomial a, std::span<const Polynomial> guesses) {
  std::vector<std::pair<Polynomial, int>> guessed;
  for (const Polynomial& guess : guesses)
    if (const int exponent = divide_out(a, guess); exponent > 0)
      guessed.emplace_back(guess, exponent);
  Factorization result = factor(a);
  result.powers.append_range(guessed);
  sort_bases(result);
  return result;
}

}  // namespace telescope
