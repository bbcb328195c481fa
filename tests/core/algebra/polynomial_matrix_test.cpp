#include "core/algebra/bareiss.hpp"
#include "core/algebra/hermite_form.hpp"
#include "core/algebra/row_over_places.hpp"
#include "core/algebra/subspace.hpp"
#include "core/algebra/weak_popov.hpp"
#include "tests/core/algebra/planted.hpp"

namespace telescope {
namespace {

UnivariateVector dense_row(Trace& trace, const std::vector<int>& degrees) {
  UnivariateVector row;
  for (const int degree : degrees) row.push_back(planted::dense(trace, degree));
  return row;
}

/// Row i has degree `degrees[i]`. The leading coefficients are independent.
UnivariateMatrix with_row_degrees(Trace& trace, const std::vector<int>& degrees) {
  UnivariateMatrix rows;
  for (const int degree : degrees)
    rows.push_back(dense_row(trace, std::vector<int>(degrees.size(), degree)));
  return rows;
}

/// Another basis of the same span, of higher degrees.
UnivariateMatrix scrambled(Trace& trace, UnivariateMatrix rows) {
  for (std::size_t i = 0; i < rows.size(); ++i)
    for (std::size_t j = 0; j < rows.size(); ++j)
      if (i != j) add_row_product(rows[i], planted::dense(trace, 1), rows[j]);
  return rows;
}

UnivariateMatrix matrix_product(UnivariateMatrix left, const UnivariateMatrix& right) {
  for (UnivariateVector& row : left) row = row * right;
  return left;
}

UnivariateMatrix scalar_matrix(const Univariate& diagonal, int size) {
  UnivariateMatrix rows(size, UnivariateVector(size));
  for (int i = 0; i < size; ++i) rows[i][i] = diagonal;
  return rows;
}

RowOperation operation_on(UnivariateMatrix& rows) {
  return [&rows](int target, int source, const Univariate& factor) {
    ASSERT_NE(target, source);
    add_row_product(rows[target], factor, rows[source]);
  };
}

bool is_weak_popov(const UnivariateMatrix& rows) {
  std::vector<bool> is_taken(rows.front().size());
  for (const UnivariateVector& row : rows) {
    std::size_t pivot = 0;
    for (std::size_t j = 0; j < row.size(); ++j)
      if (row[j].degree() >= row[pivot].degree()) pivot = j;
    if (row[pivot].is_zero() || is_taken[pivot]) return false;
    is_taken[pivot] = true;
  }
  return true;
}

bool is_hermite_form(const UnivariateMatrix& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i][i].is_zero() || rows[i][i] != rows[i][i].monic()) return false;
    for (std::size_t j = 0; j < i; ++j)
      if (!rows[j][i].is_zero() || rows[i][j].degree() >= rows[j][j].degree()) return false;
  }
  return true;
}

/// A Hermite form with these powers of a monic place on the diagonal.
UnivariateMatrix planted_hermite_form(const Univariate& place, const std::vector<int>& powers) {
  UnivariateMatrix rows(powers.size(), UnivariateVector(powers.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i][i] = power(place, powers[i]);
    for (std::size_t j = 0; j < i; ++j)
      rows[i][j] = planted::dense(place.leading().trace(), rows[j][j].degree() - 1);
  }
  return rows;
}

bool lies_in(const Lattice& lattice, const UnivariateVector& row) {
  return std::ranges::all_of(row * scaled_inverse(lattice), [&](const Univariate& entry) {
    return divide(entry, lattice.modulus).remainder.is_zero();
  });
}

TEST(WeakPopov, FindsThePlantedRowDegrees) {
  Trace trace(1);
  for (const std::vector<int>& degrees : {std::vector{3}, {0, 4}, {2, 2, 2}, {0, 1, 1, 3, 6}}) {
    UnivariateMatrix rows = scrambled(trace, with_row_degrees(trace, degrees));
    EXPECT_EQ(is_weak_popov(rows), degrees.size() == 1);
    const UnivariateMatrix form = weak_popov_form(rows, operation_on(rows));
    EXPECT_TRUE(is_weak_popov(form));
    EXPECT_TRUE(form == rows);
    std::vector<int> found;
    for (const UnivariateVector& row : form) found.push_back(largest_degree(row));
    std::ranges::sort(found);
    EXPECT_EQ(found, degrees);
  }
}

TEST(RowLattice, LabelsGiveARelationAndTheUnitRows) {
  Trace trace(2);
  UnivariateMatrix rows = scrambled(trace, with_row_degrees(trace, {1, 2, 4}));
  const Univariate one(trace.one());
  const UnivariateMatrix labels = scalar_matrix(one, 4);
  RowLattice lattice(3);
  for (int i = 0; i < 3; ++i) EXPECT_FALSE(lattice.insert(rows[i], labels[i]));
  EXPECT_EQ(lattice.determinant_degree(), 7);
  // With one more generic row they span everything. By Cramer's rule its weight is the determinant.
  rows.push_back(dense_row(trace, {2, 2, 2}));
  const UnivariateVector relation = lattice.insert(rows[3], labels[3]).value();
  EXPECT_EQ(relation[3].degree(), 7);
  EXPECT_EQ(largest_degree(relation * rows), -1);
  ASSERT_EQ(lattice.determinant_degree(), 0);
  EXPECT_TRUE(matrix_product(std::move(lattice).unit_labels(), rows) == scalar_matrix(one, 3));
}

TEST(NormalAtInfinity, FindsThePlantedPowers) {
  // The planted basis w is lower triangular, with `w_i = x^d_i e_i + x^(d_i + 2) e_(i-1)`. The
  // lattice at infinity has the basis `x^-d_i w_i`, so `to_local` is the inverse of that matrix.
  // Times z^4 = x^-4 its entries are polynomials in z, and the degrees fall by 4.
  Trace trace(3);
  const auto monomial = [&](int degree) { return Univariate(trace.one(), degree); };
  const UnivariateMatrix normal{
      {monomial(1), {}, {}}, {monomial(5), monomial(3), {}}, {{}, monomial(8), monomial(6)}};
  const UnivariateMatrix to_local{{monomial(4), {}, {}},
                                  {-monomial(2), monomial(4), {}},
                                  {monomial(0), -monomial(2), monomial(4)}};
  UnivariateMatrix rows = scrambled(trace, normal);
  std::vector<int> degrees = make_normal_at_infinity(rows, to_local, operation_on(rows));
  // At infinity the coordinates of the `x^-degrees[i] * rows[i]` are finite and independent.
  const UnivariateMatrix coordinates = matrix_product(rows, reversed_entries(to_local, 4));
  Echelon values;
  for (int i = 0; i < 3; ++i) {
    EXPECT_EQ(largest_degree(coordinates[i]), degrees[i] + 4);
    ScalarVector value;
    for (const Univariate& entry : coordinates[i]) value.push_back(entry[degrees[i] + 4]);
    EXPECT_FALSE(values.insert(value));
  }
  std::ranges::sort(degrees);
  EXPECT_EQ(degrees, (std::vector{1 - 4, 3 - 4, 6 - 4}));
}

TEST(HermiteForm, ComesBackFromATriangularBasis) {
  Trace trace(4);
  const UnivariateMatrix form =
      planted_hermite_form(planted::dense(trace, 2).monic(), {2, 0, 1, 1});
  UnivariateMatrix rows = form;
  for (int i = 0; i < 4; ++i)
    for (int j = 0; j < i; ++j) add_row_product(rows[i], planted::dense(trace, 2), rows[j]);
  EXPECT_FALSE(is_hermite_form(rows));
  reduce_below_diagonal(rows);
  EXPECT_TRUE(is_hermite_form(rows));
  EXPECT_TRUE(rows == form);
}

TEST(HermiteForm, ComesBackFromAnyBasisModuloAPower) {
  Trace trace(5);
  const LocalRing ring(planted::dense(trace, 2).monic(), 4);
  for (const std::vector<int>& powers : {std::vector{2, 0, 1, 1}, {0, 4}, {1, 3}, {0, 0, 0}}) {
    const UnivariateMatrix form = planted_hermite_form(ring.place(), powers);
    UnivariateMatrix rows = scrambled(trace, form);
    for (UnivariateVector& row : rows)
      for (Univariate& entry : row) entry = ring.normalized(entry);
    const Lattice lattice = lattice_of_rows(ring, rows);
    EXPECT_TRUE(lattice.rows == form);
    EXPECT_TRUE(matrix_product(scaled_inverse(lattice), form) ==
                scalar_matrix(ring.modulus(), form.size()));
  }
}

TEST(HermiteForm, AnIntersectionLiesInBothAndHasTheProductOfTheirIndices) {
  Trace trace(6);
  const Univariate p = planted::dense(trace, 1).monic();
  const Univariate q = planted::dense(trace, 2).monic();
  const Lattice a{planted_hermite_form(p, {2, 1, 0}), power(p, 3)};
  const Lattice b{planted_hermite_form(q, {1, 0, 1}), power(q, 2)};
  const Lattice both = intersection(a, b);
  EXPECT_TRUE(is_hermite_form(both.rows));
  EXPECT_FALSE(lies_in(a, b.rows[2]));
  for (int i = 0; i < 3; ++i) {
    EXPECT_TRUE(lies_in(a, both.rows[i]) && lies_in(b, both.rows[i]));
    EXPECT_TRUE(both.rows[i][i] == a.rows[i][i] * b.rows[i][i]);
  }
  EXPECT_TRUE(intersection(standard_lattice(trace, 3), a).rows == a.rows);
}

TEST(LocalRing, InvertsUnitsAndCountsFactors) {
  Trace trace(7);
  const LocalRing ring(planted::dense(trace, 2).monic(), 5);
  const Univariate unit = planted::dense(trace, 9);
  EXPECT_TRUE(ring.multiply(unit, ring.inverse(unit)) == Univariate(trace.one()));
  EXPECT_EQ(ring.valuation(unit * power(ring.place(), 3), 5), 3);
  EXPECT_EQ(ring.valuation(unit * power(ring.place(), 3), 2), 2);
}

TEST(Bareiss, FindsThePlantedRelations) {
  Trace trace(8);
  const Univariate one(trace.one());
  // The zero in the corner forces an exchange of rows.
  UnivariateMatrix vectors{UnivariateVector(3), dense_row(trace, {-1, 2, 1}),
                           dense_row(trace, {3, 3, 0})};
  const UnivariateVector weights = dense_row(trace, {-1, 2, 3});
  vectors.push_back(weights * vectors);
  vectors.push_back(dense_row(trace, {1, 1, 1}));
  vectors.push_back(dense_row(trace, {2, 2, 2}));
  Bareiss echelon(UnivariateDomain<Univariate>{one}, vectors);
  ASSERT_FALSE(echelon.eliminate(0));
  EXPECT_TRUE(echelon.relation(0) == UnivariateVector{one});
  ASSERT_TRUE(echelon.eliminate(1) && echelon.eliminate(2) && !echelon.eliminate(3));
  const UnivariateVector planted = echelon.relation(3);
  EXPECT_FALSE(planted[3].is_zero());
  for (int k = 0; k < 3; ++k) EXPECT_TRUE(planted[k] == -planted[3] * weights[k]);
  ASSERT_TRUE(echelon.eliminate(4) && !echelon.eliminate(5));
  const UnivariateVector last = echelon.relation(5);
  EXPECT_EQ(largest_degree(last * vectors), -1);
  EXPECT_TRUE(last[0].is_zero() && last[3].is_zero());
  // It is the determinant of the vectors 1, 2 and 4, with no further factor.
  EXPECT_EQ(last[5].degree(), 2 + 3 + 1);
}

TEST(Subspace, FindsThePlantedSpanAndKernel) {
  Trace trace(9);
  const ResidueField field = planted::root_field(trace, 2);
  UnivariateMatrix basis{dense_row(trace, {1, -1, -1, -1}), dense_row(trace, {1, -1, 1, -1})};
  basis[0][1] = basis[1][3] = Univariate(trace.one());
  const UnivariateMatrix rows{dense_row(trace, {1, -1}) * basis, dense_row(trace, {0, -1}) * basis,
                              dense_row(trace, {1, 1}) * basis, dense_row(trace, {1, 1}) * basis};
  const auto span = span_modulo(field, rows);
  ASSERT_EQ(span.size(), 2U);
  EXPECT_TRUE(span[0].entries == UnivariateVector(basis[0].begin(), basis[0].begin() + 2));
  EXPECT_TRUE(span[1].entries == basis[1]);
  const auto kernel = kernel_modulo(field, rows);
  ASSERT_EQ(kernel.size(), 2U);
  for (int k = 0; k < 2; ++k) {
    EXPECT_EQ(kernel[k].pivot(), 2 * k + 1);
    EXPECT_TRUE(kernel[k].entries.back() == Univariate(trace.one()));
    for (const Univariate& entry : row_times(kernel[k].entries, rows))
      EXPECT_TRUE(field.normalized(entry).is_zero());
  }
}

TEST(RowOverPlaces, RaisingPolesKeepsTheFraction) {
  Trace trace(10);
  const UnivariateVector places = dense_row(trace, {1, 2, 1});
  const UnivariateVector numerators = dense_row(trace, {3, -1});
  RowOverPlaces<Univariate> row{numerators, {3, -1}};
  row.raise_poles({1, 1, 1}, [&](const std::vector<int>& exponents) {
    return power(places[0], exponents[0]) * power(places[1], exponents[1]) *
           power(places[2], exponents[2]);
  });
  EXPECT_EQ(row.poles, (std::vector{3, 1, 1}));
  EXPECT_FALSE(cancel_from_row(row.numerators, places[0]));
  for (const int place : {1, 1, 2}) EXPECT_TRUE(cancel_from_row(row.numerators, places[place]));
  EXPECT_TRUE(row.numerators == numerators);
}

}  // namespace
}  // namespace telescope
