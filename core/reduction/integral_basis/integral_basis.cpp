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

NormalBasis::NormalBasis(const System& original)
    : original_(original), system_{original.module, original.point} {
  for (const Univariate& place : original.places) system_.places.push_back(place.monic());
  GlobalBasis global = global_integral_basis(original);
  inverse_ = scaled_inverse(global.lattice);
  rows_ = std::move(global.lattice.rows);
  scales_ = std::move(global.scales);
  depths_ = std::move(global.depths);
  normalize_at_infinity();
  find_system();
}

void NormalBasis::normalize_at_infinity() {
  const LocalBasis local = local_integral_basis(original_, kAtInfinity);
  const auto shear = [this](int target, int source, const Univariate& factor) {
    add_row_product(rows_[target], factor, rows_[source]);
    for (UnivariateVector& row : inverse_) row[source].subtract_product(factor, row[target]);
  };
  // The degree of the factor that the two matrices leave out.
  int common = local.scale + local.depth;
  for (std::size_t j = 0; j < scales_.size(); ++j)
    common += scales_[j] * system_.places[j].degree();
  for (const int degree : make_normal_at_infinity(rows_, scaled_inverse(local.lattice), shear))
    tau_.push_back(-common - degree);
}

void NormalBasis::find_system() {
  const int rank = original_.rank();
  // All entries of (rows' + rows * A) / rows, as one long element.
  Element entries{{}, original_.orders};
  for (std::size_t j = 0; j < depths_.size(); ++j) entries.poles[j] += depths_[j];
  for (const UnivariateVector& row : rows_)
    for (Univariate& entry : row_times(twisted_derivative(original_, row), inverse_))
      entries.numerators.push_back(std::move(entry));
  entries = in_lowest_terms(system_, std::move(entries));
  entries = with_poles(system_, std::move(entries), std::vector<int>(depths_.size(), 1));
  system_.orders = entries.poles;
  system_.denominator = product_of_places(system_, system_.orders);

  const Scalar monic = original_.denominator.leading().inverse();
  const Univariate from_scales = logarithmic_derivative(system_, scales_);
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
  for (std::size_t j = 0; j < scales_.size(); ++j) result.poles[j] += scales_[j] + depths_[j];
  return result;
}

Element NormalBasis::to_module(const Element& element) const {
  Element result{element.numerators * rows_, {}};
  for (std::size_t j = 0; j < scales_.size(); ++j)
    result.poles.push_back(element.pole(j) - scales_[j]);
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
