// Every variant of the vector kernels against FLINT's scalar arithmetic.
#include <gtest/gtest.h>

#include <cmath>

#include "core/errors.hpp"
#include "core/modular/lanes/kernel.hpp"
#include "core/modular/transform.hpp"
#include "tests/core/modular/emulated_lanes.hpp"

namespace telescope {
namespace {

using ResidueList = std::vector<Residue>;

/// Numbers that strain the bounds on ranges: all at one end, at both ends, or anywhere.
enum class Strain { kLargest, kBothEnds, kUniform };

class VectorKernels : public testing::TestWithParam<std::tuple<const KernelTable*, Strain>> {
 protected:
  BalancedVector numbers(std::size_t count) {
    const std::int64_t end = (modulus.prime() + 1) / 2;
    BalancedVector result(count);
    for (Balanced& number : result) {
      const Strain strain = std::get<1>(GetParam());
      const std::int64_t near_end = (end - random.between(0, 999)) * (2 * random.between(0, 1) - 1);
      number = strain == Strain::kLargest    ? end
               : strain == Strain::kBothEnds ? near_end
                                             : random.between(-end, end);
    }
    return result;
  }

  /// Also checks that the numbers are balanced.
  ResidueList plain(std::span<const Balanced> balanced) const {
    ResidueList result;
    for (const Balanced number : balanced) {
      EXPECT_LE(std::abs(number), (modulus.prime() + 1) / 2);
      result.push_back(field.residue(number));
    }
    return result;
  }

  Residue value_at(const ResidueList& polynomial, Balanced point) const {
    return _nmod_poly_evaluate_nmod(polynomial.data(), polynomial.size(), field.residue(point),
                                    modulus.raw());
  }

  Random random{1};
  Modulus modulus{working_prime(0)};
  VectorField field{modulus, *std::get<0>(GetParam())};
  Transform transform{field};
};

TEST_P(VectorKernels, PointwiseOperations) {
  for (const std::size_t size : {0, 1, 7, 16, 37, 300}) {
    const BalancedVector a = numbers(size);
    const BalancedVector b = numbers(size);
    const Balanced factor = numbers(1)[0];
    BalancedVector product(size);
    BalancedVector scaled(size);
    BalancedVector sum(size);
    field.multiply(product.data(), a, b.data());
    field.scale(scaled.data(), b, factor);
    field.add_scaled(sum.data(), a, b.data(), factor);
    const ResidueList x = plain(a);
    const ResidueList y = plain(b);
    ResidueList expected[3];
    Residue dot = 0;
    for (std::size_t i = 0; i < size; ++i) {
      expected[0].push_back(modulus.multiply(x[i], y[i]));
      expected[1].push_back(modulus.multiply(y[i], field.residue(factor)));
      expected[2].push_back(modulus.add(x[i], expected[1][i]));
      dot = modulus.add(dot, expected[0][i]);
    }
    EXPECT_EQ(plain(product), expected[0]);
    EXPECT_EQ(plain(scaled), expected[1]);
    EXPECT_EQ(plain(sum), expected[2]);
    EXPECT_EQ(field.residue(field.dot(a, b.data())), dot);
    EXPECT_EQ(field.residues(a), x);
    EXPECT_EQ(plain(field.balanced(x)), x);
  }
}

TEST_P(VectorKernels, CombinesRows) {
  constexpr std::size_t kSize = 37;
  const BalancedVector weights = numbers(19);
  const BalancedVector rows = numbers(weights.size() * kSize);
  BalancedVector sum(kSize);
  field.combine(sum, {rows.data(), kSize}, weights);
  ResidueList expected(kSize);
  for (std::size_t k = 0; k < weights.size(); ++k) {
    _nmod_vec_scalar_addmul_nmod(expected.data(), plain({&rows[k * kSize], kSize}).data(), kSize,
                                 field.residue(weights[k]), modulus.raw());
  }
  EXPECT_EQ(plain(sum), expected);
}

TEST_P(VectorKernels, InvertsAndKeepsZeros) {
  for (const std::size_t size : {1, 3, 8, 45, 200}) {
    for (const bool with_zero : {false, true}) {
      BalancedVector a = numbers(size);
      if (with_zero) a[random.below(size)] = 0;
      ResidueList expected = plain(a);
      for (Residue& x : expected) x = x == 0 ? 0 : modulus.inverse(x);
      EXPECT_EQ(field.invert(a), !with_zero);
      EXPECT_EQ(plain(a), expected);
    }
  }
}

TEST_P(VectorKernels, EvaluatesAtAnyRangeOfPoints) {
  for (const auto [length, first, count] : {std::array<std::size_t, 3>{1, 0, 64},
                                            {64, 0, 64},
                                            {5, 64, 192},
                                            {150, 128, 320},
                                            {700, 192, 448},
                                            {4096, 0, 4096},
                                            {5000, 8192, 8192}}) {
    const BalancedVector polynomial = numbers(length);
    BalancedVector values(count);
    transform.evaluate(values, polynomial, first);
    const ResidueList coefficients = plain(polynomial);
    const ResidueList found = plain(values);
    for (std::size_t k = 0; k < count; k += count > 500 ? 61 : 1)
      ASSERT_EQ(found[k], value_at(coefficients, transform.point(first + k))) << length << " " << k;
  }
}

TEST_P(VectorKernels, InterpolationUndoesEvaluation) {
  for (const std::size_t count : {64, 128, 192, 448, 1024, 4096 + 512}) {
    const BalancedVector values = numbers(count);
    BalancedVector polynomial = values;
    transform.interpolate(polynomial);
    BalancedVector again(count);
    transform.evaluate(again, polynomial);
    EXPECT_EQ(plain(again), plain(values));
    const BalancedVector vanishing = transform.vanishing(count);
    transform.evaluate(again, vanishing);
    EXPECT_EQ(vanishing.size(), count + 1);
    EXPECT_EQ(vanishing.back(), 1);
    EXPECT_EQ(plain(again), ResidueList(count));
  }
}

TEST_P(VectorKernels, MultipliesPolynomials) {
  for (const auto& [long_size, short_size] : {std::pair{1, 1}, {90, 9}, {33, 32}, {400, 200}}) {
    const BalancedVector a = numbers(long_size);
    const BalancedVector b = numbers(short_size);
    ResidueList expected(long_size + short_size - 1);
    _nmod_poly_mul(expected.data(), plain(a).data(), long_size, plain(b).data(), short_size,
                   modulus.raw());
    EXPECT_EQ(plain(transform.product(b, a)), expected);
  }
}

TEST_P(VectorKernels, MultipliesRowsByAMatrixAtEachPoint) {
  constexpr std::size_t kPoints = 32, kCount = 2, kInner = 11, kColumns = 3;
  const BalancedVector rows = numbers(kCount * kInner * kPoints);
  const BalancedVector matrix = numbers(kInner * kColumns * kPoints);
  const BalancedVector extra = numbers(kCount * kColumns * kPoints);
  const BalancedVector factor = numbers(kPoints);
  BalancedVector products(extra.size());
  field.multiply_rows({kPoints,
                       kCount,
                       kInner,
                       kColumns,
                       {rows.data(), kPoints},
                       matrix.data(),
                       {extra.data(), kPoints},
                       factor.data(),
                       {products.data(), kPoints}});
  const ResidueList found = plain(products);
  for (std::size_t at = 0; at < found.size(); ++at) {
    const std::size_t x = at % kPoints, j = at / kPoints % kColumns, b = at / kPoints / kColumns;
    Residue sum = field.residue(field.product(extra[at], factor[x]));
    for (std::size_t k = 0; k < kInner; ++k) {
      const Balanced entry =
          matrix[((x / kGroup * kColumns + j) * kInner + k) * kGroup + x % kGroup];
      sum = modulus.add(sum,
                        field.residue(field.product(rows[(b * kInner + k) * kPoints + x], entry)));
    }
    ASSERT_EQ(found[at], sum);
  }
}

TEST_P(VectorKernels, SolvesASystemAtEachPoint) {
  constexpr std::size_t kPoints = 48;
  for (const std::size_t size : {1, 2, 12}) {
    BalancedVector entries = numbers((size + 1) * size * kPoints);
    for (std::size_t i = 0; i < size; ++i)
      for (std::size_t x = 0; x < kPoints; ++x) entries[(i * size + i) * kPoints + x] = 7 + i + x;
    BalancedVector solutions(size * kPoints);
    BalancedVector determinant(kPoints);
    const PointSystems job{
        kPoints, size, {entries.data(), kPoints}, {solutions.data(), kPoints}, determinant.data()};
    ASSERT_TRUE(field.solve(job));
    const ResidueList w = plain(entries);
    const ResidueList a = plain(solutions);
    for (std::size_t x = 0; x < kPoints; ++x) {
      nmod_mat_t matrix;
      nmod_mat_init(matrix, size, size, modulus.prime());
      for (std::size_t j = 0; j < size; ++j) {
        Residue sum = w[(size * size + j) * kPoints + x];
        for (std::size_t i = 0; i < size; ++i) {
          nmod_mat_entry(matrix, i, j) = w[(i * size + j) * kPoints + x];
          sum =
              modulus.add(sum, modulus.multiply(a[i * kPoints + x], nmod_mat_entry(matrix, i, j)));
        }
        EXPECT_EQ(sum, 0U);
      }
      EXPECT_EQ(field.residue(determinant[x]), nmod_mat_det(matrix));
      nmod_mat_clear(matrix);
    }
    entries[kPoints - 3] = 0;
    EXPECT_FALSE(field.solve(job));
  }
}

TEST_P(VectorKernels, SumsProductsWithDigitsExactly) {
  constexpr std::size_t kTerms = 4093;
  const BalancedVector group = numbers(kTerms * kGroup);
  BalancedVector digits = numbers(kTerms);
  for (Balanced& digit : digits) digit = digit > 0x1.fp48 ? 0x1p47 : std::trunc(digit / 4);
  std::int64_t sums[2 * kGroup];
  field.kernels().digit_sums(sums, group.data(), digits.data(), kTerms, 1);
  for (std::size_t x = 0; x < kGroup; ++x) {
    __int128_t expected = 0;
    for (std::size_t k = 0; k < kTerms; ++k)
      expected +=
          static_cast<__int128_t>(group[k * kGroup + x]) * static_cast<__int128_t>(digits[k]);
    EXPECT_TRUE((__int128_t{sums[x]} << kDigitBits) + sums[kGroup + x] == expected);
  }
}

std::vector<const KernelTable*> kernels_under_test() {
  std::vector<const KernelTable*> tables = processor_kernels();
  tables.push_back(&portable_kernels());
  tables.push_back(&emulated_wide_kernels());
  return tables;
}

INSTANTIATE_TEST_SUITE_P(All, VectorKernels,
                         testing::Combine(testing::ValuesIn(kernels_under_test()),
                                          testing::Values(Strain::kLargest, Strain::kBothEnds,
                                                          Strain::kUniform)),
                         [](const auto& test) {
                           return std::get<0>(test.param)->name + std::string("_") +
                                  std::to_string(static_cast<int>(std::get<1>(test.param)));
                         });

TEST(KernelChoice, SelectsByNameAndRefusesOthers) {
  const std::string before = kernel_name();
  EXPECT_EQ(available_kernels().back(), "portable");
  for (const std::string& name : available_kernels()) {
    select_kernel(name);
    EXPECT_EQ(kernel_name(), name);
  }
  EXPECT_THROW(select_kernel("abacus"), InputError);
  select_kernel(before);
}

}  // namespace
}  // namespace telescope
