#include "core/relation/leading_coefficient.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/relation/stretched_variable.hpp"

namespace telescope {
namespace {

/// A row of the extended Euclidean algorithm: `remainder = cofactor * interpolant` at the points.
struct PadeRow {
  BalancedVector remainder;
  BalancedVector cofactor;
};

void divide_pade_row(const VectorField& field, PadeRow& row, const PadeRow& divisor) {
  const Balanced minus_inverse = -field.inverse(divisor.remainder.back());
  const std::size_t length = divisor.remainder.size();
  const std::size_t cofactor_length = divisor.cofactor.size();
  row.cofactor.resize(cofactor_length + row.remainder.size() - length, 0);
  while (row.remainder.size() >= length) {
    const std::size_t offset = row.remainder.size() - length;
    const Balanced term = field.product(row.remainder.back(), minus_inverse);
    Balanced* remainder = &row.remainder[offset];
    Balanced* cofactor = &row.cofactor[offset];
    field.add_scaled(remainder, {remainder, length}, divisor.remainder.data(), term);
    field.add_scaled(cofactor, {cofactor, cofactor_length}, divisor.cofactor.data(), term);
    trim_polynomial(row.remainder);
  }
}

/// Logarithms are taken modulo this.
constexpr std::uint32_t kLogarithmModulus = 1 << kWorkingPrimeTwos;
using LogarithmRow = std::vector<std::uint32_t>;

/// The logarithm of the part of a number whose order is a power of two, found bit by bit.
std::uint32_t two_part_logarithm(const Transform& transform, Balanced number) {
  const Modulus& modulus = transform.field().modulus();
  Residue rest =
      modulus.power(transform.field().residue(number), modulus.prime() >> kWorkingPrimeTwos);
  std::uint32_t logarithm = 0;
  for (int order = kWorkingPrimeTwos; order > 0; --order) {
    if (modulus.power(rest, std::uint64_t{1} << (order - 1)) == 1) continue;
    rest = modulus.multiply(rest, transform.root_of_unity(order));
    logarithm -= kLogarithmModulus >> order;
  }
  return logarithm;
}

/// Makes column k the k-th unit vector, modulo 2^32. Fails if no pivot is odd.
bool clear_logarithm_column(std::vector<LogarithmRow>& rows, std::size_t k) {
  const auto odd = std::find_if(rows.begin() + k, rows.end(),
                                [k](const LogarithmRow& row) { return row[k] % 2 == 1; });
  if (odd == rows.end()) return false;
  std::swap(rows[k], *odd);
  std::uint32_t inverse = rows[k][k];
  while (inverse * rows[k][k] != 1) inverse *= 2 - inverse * rows[k][k];
  for (std::uint32_t& entry : rows[k]) entry *= inverse;
  for (LogarithmRow& row : rows) {
    const std::uint32_t multiple = &row == &rows[k] ? 0 : row[k];
    for (std::size_t j = 0; j < row.size(); ++j) row[j] -= multiple * rows[k][j];
  }
  return true;
}

}  // namespace

BalancedVector interpolated_denominator(Transform& transform, BalancedVector values) {
  const std::size_t count = values.size();
  transform.interpolate(values);
  trim_polynomial(values);
  PadeRow previous{transform.vanishing(count), {}};
  PadeRow current{std::move(values), {1}};
  while (current.remainder.size() > count / 2) {
    divide_pade_row(transform.field(), previous, current);
    std::swap(previous, current);
  }
  return std::move(current.cofactor);
}

std::optional<std::vector<std::int64_t>> exponents_of_factors(
    const Transform& transform, const BalancedVector& quotient,
    const std::vector<BalancedVector>& factors) {
  const std::size_t unknowns = factors.size() + 1;
  std::vector<LogarithmRow> rows(std::min(quotient.size(), factors.size() + kSparePoints));
  for (std::size_t point = 0; point < rows.size(); ++point) {
    for (const BalancedVector& factor : factors)
      rows[point].push_back(two_part_logarithm(transform, factor[point]));
    rows[point].push_back(1);
    rows[point].push_back(two_part_logarithm(transform, quotient[point]));
  }
  if (rows.size() <= unknowns) return std::nullopt;
  for (std::size_t k = 0; k < unknowns; ++k)
    if (!clear_logarithm_column(rows, k)) return std::nullopt;
  for (std::size_t k = unknowns; k < rows.size(); ++k)
    if (rows[k].back() % kLogarithmModulus != 0) return std::nullopt;
  std::vector<std::int64_t> exponents;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    const std::int64_t raised = (rows[k].back() + kLogarithmModulus / 2) % kLogarithmModulus;
    exponents.push_back(raised - kLogarithmModulus / 2);
  }
  return exponents;
}

void multiply_by_powers(const VectorField& field, BalancedVector& values,
                        std::vector<BalancedVector> factors,
                        const std::vector<std::int64_t>& exponents) {
  for (std::size_t k = 0; k < factors.size(); ++k) {
    BalancedVector& base = factors[k];
    if (exponents[k] < 0 && !field.invert(base)) throw Unlucky("a point is a pole");
    for (std::int64_t rest = exponents[k]; rest != 0; rest /= 2) {
      if (rest % 2 != 0) field.multiply(values.data(), values, base.data());
      field.multiply(base.data(), base, base.data());
    }
  }
}

}  // namespace telescope
