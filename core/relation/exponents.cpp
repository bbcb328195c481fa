#include "core/relation/exponents.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/modular/logarithm.hpp"

namespace telescope {
namespace {

/// Logarithms are taken modulo this.
constexpr std::uint32_t kLogarithmModulus = 1 << kWorkingPrimeTwos;
using LogarithmRow = std::vector<std::uint32_t>;

void multiply_by_power(const VectorField& field, BalancedVector& values, BalancedVector base,
                       std::uint64_t exponent) {
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) field.multiply(values.data(), values, base.data());
    if (exponent > 1) field.multiply(base.data(), base, base.data());
  }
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

std::optional<std::vector<std::int64_t>> exponents_of_factors(
    const Transform& transform, const BalancedVector& quotient,
    const std::vector<BalancedVector>& factors) {
  const std::size_t unknowns = factors.size() + 1;
  std::vector<LogarithmRow> rows(std::min(quotient.size(), factors.size() + kSparePoints));
  if (rows.size() <= unknowns) return std::nullopt;
  const VectorField& field = transform.field();
  const DiscreteLogarithm logarithm(transform);
  // Of the number's part whose order divides 2^24.
  const auto logarithm_of = [&](Balanced number) {
    const Modulus& modulus = field.modulus();
    return logarithm(modulus.power(field.residue(number), modulus.prime() >> kWorkingPrimeTwos))
        .value_or(0);
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const BalancedVector& factor : factors) rows[i].push_back(logarithm_of(factor[i]));
    rows[i].insert(rows[i].end(), {1, logarithm_of(quotient[i])});
  }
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
    if (exponents[k] < 0 && !field.invert(factors[k])) throw Unlucky("a point is a pole");
    multiply_by_power(field, values, std::move(factors[k]), std::abs(exponents[k]));
  }
}

}  // namespace telescope
