#include "core/relation/rank_one_poles.hpp"

#include <array>

#include "core/modular/euclid.hpp"

namespace telescope {
namespace {

using PolynomialPair = std::array<BalancedVector, 2>;

void add_scaled(const VectorField& field, BalancedVector& sum, const BalancedVector& term,
                Balanced weight) {
  sum.resize(std::max(sum.size(), term.size()), 0);
  field.add_scaled(sum.data(), {sum.data(), term.size()}, term.data(), weight);
}

}  // namespace

// For random constant matrices A and B, the 2 by 2 matrix A P B shows whether P has rank below 2.
std::vector<bool> has_residues_of_rank_one(const ClearedConnection& connection) {
  const Modulus modulus(working_prime(0));
  Transform transform{VectorField(modulus)};
  const VectorField& field = transform.field();
  const BalancedVector powers = DigitTable::base_powers(field, connection.length());
  const auto image = [&](const DigitTable& table) { return table.residues(field, powers); };
  const auto coefficients = [&](BalancedVector polynomial) {
    trim(polynomial);
    return field.residues(polynomial);
  };
  const std::size_t rank = connection.rank();
  Random random(rank);
  const auto weight = [&] { return field.balanced(random.below(modulus.prime())); };
  std::vector<std::array<Balanced, 2>> right(rank);
  for (auto& row : right) row = {weight(), weight()};

  std::array<PolynomialPair, 2> square;
  BalancedVector of_integrand;
  for (std::size_t i = 0; i < rank; ++i) {
    PolynomialPair row;
    for (std::size_t j = 0; j < rank; ++j) {
      BalancedVector entry = image(connection.matrix[i * rank + j]);
      if (i == j) add_scaled(field, entry, image(connection.integrand_poles), -1);
      for (const int b : {0, 1}) add_scaled(field, row[b], entry, right[j][b]);
    }
    for (PolynomialPair& sums : square) {
      const Balanced left = weight();
      for (const int b : {0, 1}) add_scaled(field, sums[b], row[b], left);
    }
    add_scaled(field, of_integrand, transform.product(image(connection.integrand[i]), row[0]), 1);
  }
  BalancedVector minor = transform.product(square[0][0], square[1][1]);
  add_scaled(field, minor, transform.product(square[0][1], square[1][0]), -1);

  const Coefficients determinant = coefficients(minor);
  const Coefficients first_derivative = coefficients(of_integrand);
  const Coefficients denominator = coefficients(image(connection.denominator));
  std::vector<bool> found;
  for (const DigitTable& table : connection.pole_factors) {
    const Coefficients factor = coefficients(image(table));
    const auto shared_degree = [&](const Coefficients& other) {
      return degree(monic_gcd(factor, other, modulus));
    };
    Coefficients rest = denominator;
    found.push_back(degree(factor) > 0 && !denominator.empty() &&
                    shared_degree(determinant) == degree(factor) &&
                    shared_degree(first_derivative) == 0 &&
                    divide_out(rest, monic_gcd(factor, {}, modulus), modulus) == 1);
  }
  return found;
}

}  // namespace telescope
