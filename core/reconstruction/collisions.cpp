#include "core/reconstruction/collisions.hpp"

#include <set>

namespace telescope {

std::vector<Polynomial> collision_factors(std::span<const Polynomial> poles) {
  constexpr std::size_t kMostTerms = 24;
  constexpr int kHighestDegree = 4;
  std::vector<const Polynomial*> small;
  std::set<Polynomial> loci;
  for (const Polynomial& pole : poles) {
    if (!pole.depends_on(0) || pole.degree(0) > kHighestDegree || pole.terms() > kMostTerms)
      continue;
    loci.insert(pole.coefficients_in(0).back());
    Polynomial locus(pole.variables());
    if (pole.degree(0) > 1 &&
        fmpz_mpoly_discriminant(locus.raw(), pole.raw(), 0, pole.context()) != 0)
      loci.insert(locus);
    for (const Polynomial* other : small)
      if (fmpz_mpoly_resultant(locus.raw(), pole.raw(), other->raw(), 0, pole.context()) != 0)
        loci.insert(locus);
    small.push_back(&pole);
  }
  std::set<Polynomial> factors;
  for (const Polynomial& locus : loci)
    if (locus.total_degree() > 0)
      for (auto& [base, exponent] : factor(locus).powers) factors.insert(std::move(base));
  return {factors.begin(), factors.end()};
}

}  // namespace telescope
