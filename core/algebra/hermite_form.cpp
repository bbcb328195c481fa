#include "core/algebra/hermite_form.hpp"

#include "core/algebra/polynomial_matrix.hpp"

namespace telescope {
namespace {

/// Clears the last column of the rows and drops it. Returns the row of the Hermite form that has
/// its diagonal there; with that row, they generate what they did.
UnivariateVector take_last_column(const LocalRing& ring, UnivariateMatrix& rows) {
  int valuation = ring.precision();
  UnivariateVector* pivot = nullptr;
  for (UnivariateVector& row : rows) {
    if (const int found = ring.valuation(row.back(), valuation); found < valuation) {
      valuation = found;
      pivot = &row;
    }
  }
  const Univariate diagonal = power(ring.place(), valuation);
  UnivariateVector factors;
  for (UnivariateVector& row : rows) {
    factors.push_back(divide(std::move(row.back()), diagonal).quotient);
    row.pop_back();
  }
  UnivariateVector taken(rows.front().size());
  if (pivot != nullptr) {
    const Univariate inverse = ring.inverse(factors[pivot - rows.data()]);
    for (std::size_t j = 0; j < taken.size(); ++j) taken[j] = ring.multiply((*pivot)[j], inverse);
    for (std::size_t i = 0; i < rows.size(); ++i)
      if (&rows[i] != pivot) ring.subtract_multiple(rows[i], factors[i], taken);
    // The multiple of the pivot's row that vanishes in this column need not vanish in the others.
    const Univariate cofactor = power(ring.place(), ring.precision() - valuation);
    for (std::size_t j = 0; j < taken.size(); ++j) (*pivot)[j] = ring.multiply(taken[j], cofactor);
  }
  taken.push_back(diagonal);
  return taken;
}

}  // namespace

void reduce_below_diagonal(UnivariateMatrix& rows, const Univariate& modulus) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i; j-- > 0;) {
      if (!modulus.is_zero()) rows[i][j].reduce(modulus);
      Univariate quotient;
      rows[i][j].reduce(rows[j][j], rows[j][j].leading(), &quotient);
      for (std::size_t k = 0; k < j; ++k) rows[i][k].subtract_product(quotient, rows[j][k]);
    }
  }
}

Lattice standard_lattice(Trace& trace, int rank) {
  return {identity_matrix(rank, Univariate(trace.one())), Univariate(trace.one())};
}

Lattice lattice_of_rows(const LocalRing& ring, UnivariateMatrix rows) {
  Lattice lattice{UnivariateMatrix(rows.size()), ring.modulus()};
  for (std::size_t i = rows.size(); i-- > 0;) {
    lattice.rows[i] = take_last_column(ring, rows);
    lattice.rows[i].resize(rows.size());
  }
  reduce_below_diagonal(lattice.rows, lattice.modulus);
  return lattice;
}

Lattice intersection(const Lattice& a, const Lattice& b) {
  if (a.modulus.degree() == 0) return b;
  if (b.modulus.degree() == 0) return a;
  // By Chinese remainders, row i is a unit times that of each lattice modulo its modulus.
  const Univariate on_a = b.modulus * inverse_modulo(b.modulus, a.modulus).value();
  Lattice both{a.rows, a.modulus * b.modulus};
  for (std::size_t i = 0; i < a.rows.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      both.rows[i][j] = a.rows[i][i] * b.rows[i][j];
      both.rows[i][j].add_product(on_a, b.rows[i][i] * a.rows[i][j] - both.rows[i][j]);
    }
  }
  reduce_below_diagonal(both.rows, both.modulus);
  return both;
}

UnivariateMatrix scaled_inverse(const Lattice& lattice) {
  const UnivariateMatrix& rows = lattice.rows;
  UnivariateMatrix inverse = identity_matrix(rows.size(), lattice.modulus);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i + 1; j-- > 0;) {
      inverse[i][j] = divide(std::move(inverse[i][j]), rows[j][j]).quotient;
      for (std::size_t k = 0; k < j; ++k) inverse[i][k].subtract_product(inverse[i][j], rows[j][k]);
    }
  }
  return inverse;
}

}  // namespace telescope
