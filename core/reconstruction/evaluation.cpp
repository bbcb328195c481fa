#include "core/reconstruction/evaluation.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/reconstruction/line.hpp"

namespace telescope::reconstruction {
namespace {

using UnpackedExponents = std::array<ulong, Polynomial::kMostVariables>;

/// Unlike FLINT's general remainder, this reuses the modulus's precomputed inverse.
Residue coefficient_modulo(const Polynomial& polynomial, std::size_t term, const Modulus& modulus) {
  const fmpz value = polynomial.raw()->coeffs[term];
  if (COEFF_IS_MPZ(value) || std::abs(value) >= static_cast<slong>(modulus.prime()))
    return fmpz_get_nmod(&value, modulus.raw());
  return value < 0 ? value + modulus.prime() : value;
}

/// The powers of one quantity at many points, each computed when it is first asked for.
class PowerTable {
 public:
  PowerTable(BalancedVector base, const VectorField& field) : field_(&field) {
    powers_[1] = std::move(base);
  }

  bool has_zero() { return std::ranges::find(powers_[1], 0) != powers_[1].end(); }

  /// The exponent is not zero.
  const BalancedVector& power(int exponent) {
    if (const auto found = powers_.find(exponent); found != powers_.end()) return found->second;
    BalancedVector result = power(exponent == -1 ? 1 : exponent / 2);
    if (exponent == -1) {
      field_->invert(result);
    } else {
      field_->multiply(result.data(), result, power(exponent - exponent / 2).data());
    }
    return powers_[exponent] = std::move(result);
  }

 private:
  const VectorField* field_;
  std::map<int, BalancedVector> powers_;
};

std::vector<PowerTable> coordinate_tables(std::span<const Residue> inputs, std::size_t points,
                                          const VectorField& field) {
  std::vector<PowerTable> tables;
  for (std::size_t first = 0; first < inputs.size(); first += points)
    tables.emplace_back(field.balanced(inputs.subspan(first, points)), field);
  return tables;
}

BalancedVector values_by_tables(const Polynomial& polynomial, std::span<PowerTable> tables,
                                std::size_t points, const VectorField& field) {
  BalancedVector values(points, 0);
  const BalancedVector ones(points, 1);
  BalancedVector work(points);
  UnpackedExponents exponents;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), polynomial.raw(), term, polynomial.context());
    const Balanced* monomial = ones.data();
    for (std::size_t i = 0; i < tables.size(); ++i) {
      if (exponents[i] == 0) continue;
      const BalancedVector& power = tables[i].power(exponents[i]);
      if (monomial != ones.data()) field.multiply(work.data(), power, monomial);
      monomial = monomial == ones.data() ? power.data() : work.data();
    }
    const Residue coefficient = coefficient_modulo(polynomial, term, field.modulus());
    field.add_scaled(values.data(), values, monomial, field.balanced(coefficient));
  }
  return values;
}

}  // namespace

Residue value_at(const Polynomial& polynomial, std::span<const Residue> point,
                 const Modulus& modulus) {
  std::vector<std::vector<Residue>> powers(point.size());
  const int total = polynomial.total_degree();
  for (std::size_t i = 0; i < point.size(); ++i)
    powers[i] = progression(1, point[i], total + 1, modulus);
  UnpackedExponents exponents;
  Residue sum = 0;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), polynomial.raw(), term, polynomial.context());
    Residue value = coefficient_modulo(polynomial, term, modulus);
    for (std::size_t i = 0; i < point.size(); ++i)
      value = modulus.multiply(value, powers[i][exponents[i]]);
    sum = modulus.add(sum, value);
  }
  return sum;
}

bool predicts(const FractionVector& fractions, const PointSet& point,
              std::span<const Residue> values) {
  const Modulus modulus(point.prime);
  const std::vector<Residue> coordinates = point.coordinates();
  const Polynomial* latest = nullptr;
  Residue below = 0;
  for (std::size_t j = 0; j < fractions.size(); ++j) {
    if (latest == nullptr || *latest != fractions[j].denominator()) {
      latest = &fractions[j].denominator();
      below = value_at(*latest, coordinates, modulus);
    }
    const Residue above = value_at(fractions[j].numerator(), coordinates, modulus);
    if (below == 0 || above != modulus.multiply(values[j], below)) return false;
  }
  return true;
}

Coefficients restricted_to_line(const Polynomial& polynomial, const PointSet& line) {
  const Modulus modulus(line.prime);
  if (polynomial.total_degree() <= 1) {
    const Residue start = value_at(polynomial, line.origin, modulus);
    std::vector<Residue> further = line.origin;
    for (std::size_t i = 0; i < further.size(); ++i)
      further[i] = modulus.add(further[i], line.step[i]);
    Coefficients result{start, modulus.subtract(value_at(polynomial, further, modulus), start)};
    trim(result);
    return result;
  }
  PointSet points = line;
  points.runs = {0, line_points_for(polynomial.total_degree())};
  const VectorField field(modulus);
  std::vector<PowerTable> tables = coordinate_tables(points.coordinates(), points.size(), field);
  const BalancedVector values = values_by_tables(polynomial, tables, points.size(), field);
  return field.residues(LineInterpolator(points).polynomial(values).value());
}

Coefficients monic_on_line(const Polynomial& polynomial, const PointSet& line) {
  Coefficients result = restricted_to_line(polynomial, line);
  make_monic(result, Modulus(line.prime));
  return result;
}

Polynomial primitive_part(Polynomial polynomial) {
  if (polynomial.is_zero()) return polynomial;
  fmpz_mpoly_struct* raw = polynomial.raw();
  Integer content;
  _fmpz_vec_content(content.raw(), raw->coeffs, raw->length);
  if (polynomial.sign() < 0) content = -content;
  _fmpz_vec_scalar_divexact_fmpz(raw->coeffs, raw->coeffs, raw->length, content.raw());
  return polynomial;
}

PowerProducts PowerProducts::selected(std::span<const std::size_t> products, int side) const {
  PowerProducts result{{}, std::vector<std::vector<int>>(products.size())};
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const auto exponent = [&](std::size_t j) {
      return side == 0 ? exponents[j][i] : std::max(side * exponents[j][i], 0);
    };
    if (std::ranges::none_of(products, exponent)) continue;
    result.factors.push_back(factors[i]);
    for (std::size_t j = 0; j < products.size(); ++j)
      result.exponents[j].push_back(exponent(products[j]));
  }
  return result;
}

bool PowerProducts::divide(Samples& samples, std::span<const Residue> inputs, std::size_t points,
                           const Modulus& modulus) const {
  if (factors.empty()) return true;
  const VectorField field(modulus);
  std::vector<PowerTable> coordinates = coordinate_tables(inputs, points, field);
  std::vector<PowerTable> tables;
  for (const Polynomial& factor : factors) {
    tables.emplace_back(values_by_tables(factor, coordinates, points, field), field);
    if (tables.back().has_zero()) return false;
  }
  BalancedVector row(points);
  for (std::size_t j = 0; j < exponents.size(); ++j) {
    const std::span<Residue> values = std::span(samples.values).subspan(j * points, points);
    field.from_residues(row.data(), values);
    for (std::size_t i = 0; i < factors.size(); ++i)
      if (exponents[j][i] != 0)
        field.multiply(row.data(), row, tables[i].power(-exponents[j][i]).data());
    field.to_residues(values.data(), row);
  }
  return true;
}

}  // namespace telescope::reconstruction
