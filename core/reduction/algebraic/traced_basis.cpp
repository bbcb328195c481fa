#include "core/reduction/algebraic/traced_basis.hpp"

#include "core/algebra/weak_popov.hpp"

namespace telescope {

TracedBasis basis_of(const System& system) {
  TracedBasis::Matrix connection{system.matrix, system.orders};
  const Scalar scale = system.denominator.leading().inverse();
  for (UnivariateVector& row : connection.numerators) row = scale * row;
  return {TracedRing(system.trace()), system.places, std::move(connection)};
}

System system_of(const System& original, TracedBasis& basis) {
  UnivariateVector places(basis.places());
  for (int j = 0; j < basis.places(); ++j) places[j] = basis.field(j).modulus();
  return {original.module,          original.point,      std::move(places),
          basis.connection().poles, basis.denominator(), basis.connection().numerators};
}

TracedBasis basis_at_infinity(const System& system) {
  // d/dz is -x^2 d/dx.
  const int below = system.denominator.degree();
  const int above = std::max(largest_degree(system.matrix), below - 1);
  const Univariate rest = reversed_polynomial(system.denominator, below);
  TracedBasis::Matrix connection{reversed_entries(system.matrix, above), {above - below + 2, 1}};
  const Scalar scale = -rest.leading().inverse();
  for (UnivariateVector& row : connection.numerators) row = scale * row;
  return {TracedRing(system.trace()),
          {Univariate(system.trace().one(), 1), rest},
          std::move(connection)};
}

std::vector<int> normalize_at_infinity(TracedBasis& basis, const TracedBasis& local) {
  // The degree of the factor that the numerators of the two matrices leave out.
  int common = local.module_in_basis().poles[0];
  for (int j = 0; j < basis.places(); ++j)
    common -= basis.in_module().poles[j] * basis.field(j).degree();
  std::vector<int> tau =
      make_normal_at_infinity(basis.in_module().numerators, local.module_in_basis().numerators,
                              std::bind_front(&TracedBasis::shear, &basis));
  for (int& degree : tau) degree += common;
  return tau;
}

}  // namespace telescope
