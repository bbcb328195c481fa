// Integral bases that are known beforehand: planted ones, algebraic ones and the conventions.
#include "core/errors.hpp"
#include "tests/core/reduction/dfinite_modules.hpp"

namespace telescope::integral_basis {
namespace {

/// Functions of u = 1/q, with the valuation at q of each, in twelfths. With a power of q taken out
/// of each, they are an integral basis.
struct PlantedBlock {
  FractionMatrix matrix;  ///< For d/du.
  std::vector<int> valuations;
};

PlantedBlock planted_block(Random& random, const Fraction& u) {
  const Fraction zero = ratio(0);
  switch (random.below(6)) {
    case 0:  // 1.
      return {{{zero}}, {0}};
    case 1:  // log(u) and 1.
      return {{{zero, u.inverse()}, {zero, zero}}, {0, 0}};
    case 2:  // exp(sqrt(t) u) and its derivative.
      return {companion_of({kT, zero}), {0, 0}};
    case 3:  // Ai(u) and its derivative.
      return {companion_of({u, zero}), {3, -3}};
    case 4:  // y'' = y / u, where y starts with u^(1/4) exp(2 sqrt(u)).
      return {companion_of({u.inverse(), zero}), {-3, 3}};
    default:  // y''' = u y, where y starts with u^(-1/3) exp(3/4 u^(4/3)).
      return {companion_of({u, zero, zero}), {4, 0, -4}};
  }
}

struct PlantedBasis {
  FractionMatrix matrix;
  FractionMatrix basis;
};

/// A sum of blocks, each times a power of q and maybe exp(u), in a basis that mixes them.
PlantedBasis planted_basis(Random& random, const Fraction& q) {
  const Fraction u = q.inverse();
  PlantedBasis planted;
  FractionVector scales;
  for (int blocks = random.between(1, 3); blocks > 0 && scales.size() < 4; --blocks) {
    const PlantedBlock block = planted_block(random, u);
    const int exponent = random.between(-8, 8) * (random.below(2) == 0 ? 3 : 4);
    const Fraction twist = ratio(random.below(2)) - ratio(exponent, 12) * q;
    const std::size_t start = scales.size();
    for (std::size_t i = 0; i < block.matrix.size(); ++i) {
      FractionVector& row = planted.matrix.emplace_back(start, ratio(0));
      for (std::size_t j = 0; j < block.matrix.size(); ++j)
        row.push_back((block.matrix[i][j] + (i == j ? twist : ratio(0))) * u.derivative(0));
      scales.push_back(power(q, 10 - (120 + exponent + block.valuations[i]) / 12));
    }
  }
  const int rank = scales.size();
  for (FractionVector& row : planted.matrix) row.resize(rank, ratio(0));
  planted.basis = diagonal_of(scales);
  for (int step = 0; step <= rank; ++step) {
    const int i = random.below(rank);
    const int j = random.below(rank);
    const Fraction factor = power(q, random.between(-2, 1)) * (kX + ratio(random.below(2)));
    change_basis_element(planted.matrix, i, j, factor);
    for (FractionVector& row : planted.basis)
      row[j] = i == j ? row[j] / factor : row[j] - factor * row[i];
  }
  return planted;
}

void expect_hermite_form(const RationalFunctionMatrix& basis) {
  for (std::size_t i = 0; i < basis.size(); ++i) {
    EXPECT_TRUE(basis[i][i].numerator().leading().is_one());
    for (std::size_t j = 0; j < i; ++j) {
      EXPECT_TRUE(basis[j][i].is_zero());
      const RationalFunction share = basis[i][j] / basis[j][j];
      EXPECT_TRUE(share.is_zero() || share.numerator().degree() < share.denominator().degree());
    }
  }
}

TEST(DfiniteBasis, PlantedBasesAreFoundAtAlgebraicPoints) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Fraction q = seed % 2 == 0 ? ratio(2) * kX - kT : ratio(3) * kX * kX + kX + kT;
    const PlantedBasis planted = planted_basis(random, q);
    // With q among the places even where the matrix has no pole.
    ProbedModule probed(planted.matrix, FractionVector(planted.matrix.size(), q.inverse()));
    const RationalFunctionMatrix basis = dfinite_integral_basis(probed.system());
    expect_hermite_form(basis);
    EXPECT_TRUE(span_same_lattice(basis, probed.values(planted.basis), false));

    Reduction& reduction = probed.reduction();
    const System& system = probed.system();
    const Element derivative = differentiate(system, random_element(system, random, 2));
    ASSERT_TRUE(Echelon::is_zero(reduction.coordinates(derivative)));
    EXPECT_TRUE(
        are_equal(system, differentiate(system, reduction.primitive(derivative)), derivative));
  }
}

void expect_basis_of(const FractionMatrix& matrix, const FractionMatrix& expected) {
  ProbedModule probed(matrix);
  EXPECT_TRUE(dfinite_integral_basis(probed.system()) == probed.values(expected));
}

TEST(DfiniteBasis, AlgebraicFunctionsHaveTheirUsualBasis) {
  const Fraction q = kX * kX - kT;
  const Fraction zero = ratio(0);
  // The powers of y, where y^3 = x q^5.
  const Fraction logarithmic = (kX.inverse() + ratio(5) * q.derivative(0) / q) / ratio(3);
  expect_basis_of(diagonal_of({zero, logarithmic, ratio(2) * logarithmic}),
                  diagonal_of({ratio(1), power(q, -1), power(q, -3)}));
  // 1 and y, where (y - x^3)^2 = q^2 (x + 1): a curve with two nodes. x^3 is t x modulo q.
  const Fraction of_root = q.derivative(0) / q + ratio(1, 2) / (kX + ratio(1));
  expect_basis_of({{zero, zero}, {ratio(3) * kX * kX - of_root * power(kX, 3), of_root}},
                  {{ratio(1), zero}, {-kT * kX / q, q.inverse()}});
}

TEST(DfiniteBasis, TheLowestExponentOfAClassCountsAsZero) {
  const auto powers_of_x = [](FractionVector exponents) {
    for (Fraction& exponent : exponents) exponent = exponent / kX;
    return diagonal_of(exponents);
  };
  expect_basis_of(powers_of_x({kT + ratio(7)}), {{ratio(1)}});
  expect_basis_of(powers_of_x({kT + ratio(5, 2), kT, -kT, ratio(-3, 2)}),
                  diagonal_of({power(kX, -2), ratio(1), ratio(1), power(kX, 2)}));
  // x^sqrt(2) and x^-sqrt(2), and the same times x^3.
  FractionMatrix surds = powers_of_x({ratio(0), ratio(0), ratio(3), ratio(3)});
  surds[0][1] = surds[2][3] = kX.inverse();
  surds[1][0] = surds[3][2] = ratio(2) / kX;
  expect_basis_of(surds, diagonal_of({ratio(1), ratio(1), power(kX, -3), power(kX, -3)}));
  // x^t exp(1/x) and x^(t+2) are in one class. In the basis of their sum and the second, too.
  FractionMatrix mixed = powers_of_x({kT - kX.inverse(), kT + ratio(2)});
  change_basis_element(mixed, 0, 1, ratio(1));
  expect_basis_of(mixed, diagonal_of({ratio(1), power(kX, -2)}));
}

TEST(DfiniteBasis, AHugeExponentOrGapIsRefused) {
  ProbedModule gap(companion_of({power(ratio(3000) / kX, 2) - ratio(1), -kX.inverse()}));
  EXPECT_THROW(dfinite_integral_basis(gap.system()), InputError);
  ProbedModule probed({{ratio(10000000) / kX}});
  EXPECT_THROW(dfinite_integral_basis(probed.system()), InputError);
}

}  // namespace
}  // namespace telescope::integral_basis
