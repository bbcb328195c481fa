#include "core/reduction/integral_basis/integral_basis.hpp"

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

/// x^degree p(1/x).
Univariate reflected(const Univariate& p, int degree) {
  ScalarVector coefficients(degree + 1);
  for (int k = 0; k <= degree; ++k) coefficients[k] = p[degree - k];
  return Univariate(std::move(coefficients));
}

/// The last entry of the highest degree.
int leading_column(const UnivariateVector& row) {
  int column = 0;
  for (int j = 1; j < std::ssize(row); ++j)
    if (row[j].degree() >= row[column].degree()) column = j;
  return column;
}

}  // namespace

NormalBasis::NormalBasis(const System& original) : original_(original) {
  system_.module = original.module;
  system_.point = original.point;
  for (const Univariate& place : original.places)
    system_.places.push_back(leading_inverses_.emplace_back(place.leading().inverse()) * place);
  GlobalBasis global = global_integral_basis(original);
  inverse_ = scaled_inverse(global.lattice);
  rows_ = std::move(global.lattice.rows);
  scales_ = std::move(global.scales);
  depths_ = std::move(global.depths);
  normalize_at_infinity();
  find_system();
}

void NormalBasis::normalize_at_infinity() {
  const int rank = original_.rank();
  const LocalBasis local = local_integral_basis(original_, kAtInfinity);
  UnivariateMatrix to_local = scaled_inverse(local.lattice);
  for (UnivariateVector& row : to_local)
    for (Univariate& entry : row) entry = reflected(entry, local.depth);
  // W in the local basis, but for a common factor. W is normal once no two of these rows have the
  // same leading column, for then their leading coefficients are independent.
  UnivariateMatrix seen;
  for (const UnivariateVector& row : rows_) seen.push_back(row * to_local);
  std::vector<int> owners(rank, -1);
  for (int next = 0; next < rank; ++next) {
    for (int i = next;;) {
      const int column = leading_column(seen[i]);
      int& j = owners[column];
      if (j < 0) {
        j = i;
        break;
      }
      if (seen[i][column].degree() < seen[j][column].degree()) std::swap(i, j);
      const Univariate factor(seen[i][column].leading() / seen[j][column].leading(),
                              seen[i][column].degree() - seen[j][column].degree());
      for (int k = 0; k < rank; ++k) {
        seen[i][k].subtract_product(factor, seen[j][k]);
        rows_[i][k].subtract_product(factor, rows_[j][k]);
        inverse_[k][j].add_product(factor, inverse_[k][i]);
      }
    }
  }
  int common = local.scale;
  for (std::size_t j = 0; j < scales_.size(); ++j)
    common += scales_[j] * system_.places[j].degree();
  for (const UnivariateVector& row : seen)
    tau_.push_back(-common - row[leading_column(row)].degree());
}

void NormalBasis::find_system() {
  const int rank = original_.rank();
  const Scalar monic = monic_factor(original_.orders);
  // All entries of (rows' + rows * A) / rows, as one long element.
  Element entries{{}, original_.orders};
  for (std::size_t j = 0; j < depths_.size(); ++j) entries.poles[j] += depths_[j];
  for (const UnivariateVector& row : rows_) {
    UnivariateVector derivative = row * original_.matrix;
    for (int k = 0; k < rank; ++k)
      derivative[k].add_product(row[k].derivative(), original_.denominator);
    for (Univariate& entry : derivative* inverse_) entries.numerators.push_back(std::move(entry));
  }
  entries = in_lowest_terms(system_, std::move(entries));
  system_.orders = entries.poles;
  for (int& order : system_.orders) order = std::max(order, 1);
  entries = with_poles(system_, std::move(entries), system_.orders);
  system_.denominator = product_of_places(system_, system_.orders);

  Univariate slope;
  for (std::size_t j = 0; j < scales_.size(); ++j) {
    const Univariate& place = system_.places[j];
    slope.add_product(system_.trace().integer(scales_[j]),
                      place.derivative() * divide(system_.denominator, place).quotient);
  }
  system_.matrix.resize(rank);
  for (int i = 0; i < rank; ++i) {
    for (int j = 0; j < rank; ++j)
      system_.matrix[i].push_back(monic * entries.numerators[i * rank + j]);
    system_.matrix[i][i] += slope;
  }
}

Scalar NormalBasis::monic_factor(const std::vector<int>& exponents) const {
  Scalar product = system_.trace().one();
  for (std::size_t j = 0; j < exponents.size(); ++j)
    product *= power(Univariate(leading_inverses_[j]), exponents[j])[0];
  return product;
}

Element NormalBasis::from_module(const Element& element) const {
  const Scalar monic = monic_factor(element.poles);
  Element result;
  for (const Univariate& entry : element.numerators) result.numerators.push_back(monic * entry);
  result.numerators = result.numerators * inverse_;
  for (std::size_t j = 0; j < scales_.size(); ++j)
    result.poles.push_back(element.pole(j) + scales_[j] + depths_[j]);
  return result;
}

Element NormalBasis::to_module(const Element& element) const {
  Element result{element.numerators * rows_, {}};
  std::vector<int> poles;
  for (std::size_t j = 0; j < scales_.size(); ++j)
    poles.push_back(std::max(result.poles.emplace_back(element.pole(j) - scales_[j]), 0));
  result = in_lowest_terms(system_, with_poles(system_, std::move(result), poles));
  const Scalar factor = monic_factor(result.poles).inverse();
  for (Univariate& entry : result.numerators) entry = factor * entry;
  return result;
}

}  // namespace integral_basis

RationalFunctionMatrix dfinite_integral_basis(const System& system) {
  if (system.rank() == 0) return {};
  const integral_basis::GlobalBasis global = integral_basis::global_integral_basis(system);
  std::vector<int> poles = global.scales;
  for (int& pole : poles) pole = -pole;
  const RationalFunction scale(product_of_places(system, global.scales).monic(),
                               product_of_places(system, poles).monic());
  RationalFunctionMatrix basis;
  for (const UnivariateVector& row : global.lattice.rows) {
    basis.emplace_back();
    for (const Univariate& entry : row) basis.back().push_back(scale * entry);
  }
  return basis;
}

}  // namespace telescope
