#include "core/reduction/hermite/cyclic_search.hpp"

#include <algorithm>
#include <climits>

#include "core/algebra/echelon.hpp"
#include "core/algebra/weak_popov.hpp"
#include "core/arithmetic/random.hpp"
#include "core/reduction/hermite/saturation.hpp"

namespace telescope::hermite {
namespace {

System without_record(System system) {
  for (Univariate& place : system.places) place = place.detached();
  system.denominator = system.denominator.detached();
  for (UnivariateVector& row : system.matrix)
    for (Univariate& entry : row) entry = entry.detached();
  return system;
}

bool is_cyclic_row(const Theta& theta, UnivariateVector row) {
  const Scalar point = theta.trace().random().detached();
  Echelon span;
  while (true) {
    ScalarVector values;
    for (const Univariate& entry : row) values.push_back(entry.at(point));
    if (span.insert(std::move(values))) return false;
    if (span.rank() == row.size()) return true;
    row = theta.apply(row);
  }
}

int count_apparent_singularities(const Theta& theta, const UnivariateVector& gamma) {
  const auto images = std::get<std::vector<ImageOfGamma>>(saturated_images(theta, gamma));
  RowLattice lattice(gamma.size());
  for (const ImageOfGamma& image : images) lattice.insert(image.row, {});
  return lattice.determinant_degree();
}

}  // namespace

UnivariateVector find_cyclic_row(const System& system) {
  const Theta theta = Theta::twisted(without_record(system));
  const int rank = system.rank();
  UnivariateVector best;
  int fewest = INT_MAX;
  for (UnivariateVector& row : identity_matrix(rank, Univariate(system.trace().one()))) {
    if (fewest == 0 || !is_cyclic_row(theta, row)) continue;
    if (const int count = count_apparent_singularities(theta, row); count < fewest) {
      fewest = count;
      best = std::move(row);
    }
  }
  // Almost every row of degree rank - 1 is cyclic.
  Random random(0);
  for (int attempt = 0; best.empty(); ++attempt) {
    UnivariateVector row(rank);
    for (Univariate& entry : row)
      for (int k = 0; k <= std::min(attempt / 2, rank - 1); ++k)
        entry += Univariate(system.trace().integer(random.between(1, 8 * (rank + attempt))), k);
    if (is_cyclic_row(theta, row)) best = std::move(row);
  }
  return best;
}

}  // namespace telescope::hermite
