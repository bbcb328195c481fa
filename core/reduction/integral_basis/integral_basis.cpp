#include "core/reduction/integral_basis/integral_basis.hpp"

#include "core/algebra/weak_popov.hpp"
#include "core/reduction/integral_basis/local_basis.hpp"

namespace telescope {
namespace integral_basis {
namespace {

/// The local bases at all finite places, in one.
struct GlobalBasis {
  Lattice lattice;
  std::vector<int> scales;
  std::vector<int> depths;
};

GlobalBasis global_integral_basis(const System& system) {
  GlobalBasis global{standard_lattice(system.trace(), system.rank()), {}, {}};
  for (std::size_t place = 0; place < system.places.size(); ++place) {
    const LocalBasis local = local_integral_basis(system, place);
    global.lattice = intersection(global.lattice, local.lattice);
    global.scales.push_back(local.scale);
    global.depths.push_back(local.depth);
  }
  return global;
}

}  // namespace

NormalRows normal_rows(const System& system, UnivariateMatrix* inverse) {
  GlobalBasis global = global_integral_basis(system);
  if (inverse != nullptr) *inverse = scaled_inverse(global.lattice);
  NormalRows basis{std::move(global.lattice.rows), std::move(global.scales),
                   std::move(global.depths)};
  const auto shear = [&](int target, int source, const Univariate& factor) {
    add_row_product(basis.rows[target], factor, basis.rows[source]);
    if (inverse == nullptr) return;
    for (UnivariateVector& row : *inverse) row[source].subtract_product(factor, row[target]);
  };
  const LocalBasis local = local_integral_basis(system, kAtInfinity);
  // The degree of the factor that the two matrices leave out.
  int common = local.scale + local.depth;
  for (std::size_t j = 0; j < basis.scales.size(); ++j)
    common += basis.scales[j] * system.places[j].degree();
  for (const int degree : make_normal_at_infinity(basis.rows, scaled_inverse(local.lattice), shear))
    basis.tau.push_back(-common - degree);
  return basis;
}

NormalBasis::NormalBasis(const System& original)
    : original_(original),
      system_{original.module, original.point},
      basis_(normal_rows(original, &inverse_)) {
  for (const Univariate& place : original.places) system_.places.push_back(place.monic());
  find_system();
}

void NormalBasis::find_system() {
  const int rank = original_.rank();
  // All entries of (rows' + rows * A) / rows, as one long element.
  Element entries{{}, original_.orders};
  for (std::size_t j = 0; j < basis_.depths.size(); ++j) entries.poles[j] += basis_.depths[j];
  for (const UnivariateVector& row : basis_.rows)
    for (Univariate& entry : row_times(twisted_derivative(original_, row), inverse_))
      entries.numerators.push_back(std::move(entry));
  entries = in_lowest_terms(system_, std::move(entries));
  entries = with_poles(system_, std::move(entries), std::vector<int>(basis_.depths.size(), 1));
  system_.orders = entries.poles;
  system_.denominator = product_of_places(system_, system_.orders);

  const Scalar monic = original_.denominator.leading().inverse();
  const Univariate from_scales = logarithmic_derivative(system_, basis_.scales);
  system_.matrix.resize(rank);
  for (int i = 0; i < rank; ++i) {
    for (int j = 0; j < rank; ++j)
      system_.matrix[i].push_back(monic * entries.numerators[i * rank + j]);
    system_.matrix[i][i] += from_scales;
  }
}

Element NormalBasis::from_module(const Element& element) const {
  Element result = over_monic_places(original_, element);
  result.numerators = result.numerators * inverse_;
  for (std::size_t j = 0; j < basis_.scales.size(); ++j)
    result.poles[j] += basis_.scales[j] + basis_.depths[j];
  return result;
}

Element NormalBasis::to_module(const Element& element) const {
  Element result{element.numerators * basis_.rows, {}};
  for (std::size_t j = 0; j < basis_.scales.size(); ++j)
    result.poles.push_back(element.pole(j) - basis_.scales[j]);
  return from_monic_places(original_, in_lowest_terms(system_, std::move(result)));
}

}  // namespace integral_basis

RationalFunctionMatrix dfinite_integral_basis(const System& system) {
  if (system.rank() == 0) return {};
  const integral_basis::GlobalBasis global = integral_basis::global_integral_basis(system);
  std::vector<int> poles = global.scales;
  for (int& pole : poles) pole = -pole;
  RationalFunctionMatrix basis;
  for (const UnivariateVector& row : global.lattice.rows)
    basis.push_back(to_rational_functions(system, from_monic_places(system, {row, poles})));
  return basis;
}

}  // namespace telescope
