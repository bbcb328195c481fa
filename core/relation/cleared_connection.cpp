#include "core/relation/cleared_connection.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <stdexcept>

#include "core/arithmetic/common_multiple.hpp"
#include "core/arithmetic/modular_determinant.hpp"
#include "core/modular/rational_reconstruction.hpp"
#include "core/relation/rank_one_poles.hpp"

namespace telescope {
namespace {

constexpr int kCheaplyFactoredDegree = 24;

DigitTable dense_digits(const Polynomial& polynomial) {
  const fmpz_mpoly_struct* raw = polynomial.raw();
  const auto exponent = [&](std::size_t term) {
    return fmpz_mpoly_get_term_var_exp_ui(raw, term, 0, polynomial.context());
  };
  std::vector<const fmpz*> coefficients(polynomial.is_zero() ? 0 : exponent(0) + 1);
  const std::size_t terms = polynomial.terms();
  for (std::size_t term = 0; term < terms; ++term)
    coefficients[terms == coefficients.size() ? terms - 1 - term : exponent(term)] =
        raw->coeffs + term;
  return DigitTable(coefficients);
}

std::vector<DigitTable> dense_digits(const std::vector<Polynomial>& polynomials) {
  std::vector<DigitTable> tables;
  tables.reserve(polynomials.size());
  for (const Polynomial& polynomial : polynomials) tables.push_back(dense_digits(polynomial));
  return tables;
}

/// The products of the irreducible factors that occur once, twice, ...; but none that is constant.
std::vector<Polynomial> squarefree_parts(Polynomial rest) {
  std::vector<Polynomial> parts;
  Polynomial repeated = gcd(rest, rest.derivative(0));
  for (rest = exact_quotient(rest, repeated); rest.degree(0) > 0;) {
    Polynomial again = gcd(rest, repeated);
    if (again.degree(0) < rest.degree(0)) parts.push_back(exact_quotient(rest, again));
    repeated = exact_quotient(repeated, again);
    rest = std::move(again);
  }
  return parts;
}

/// Coprime factors with the roots of the common denominator. At a low rank, factoring it would take
/// longer than the whole relation, so the entries' denominators split it as far as they can.
std::vector<Polynomial> cheap_pole_factors(const Polynomial& common, const Module& connection) {
  std::map<int, const Polynomial*> by_degree;
  for (const Fraction& entry : connection.integrand)
    by_degree.emplace(entry.denominator().degree(0), &entry.denominator());
  for (const FractionVector& row : connection.action[0])
    for (const Fraction& entry : row)
      by_degree.emplace(entry.denominator().degree(0), &entry.denominator());
  std::vector<Polynomial> parts = squarefree_parts(common);
  for (const auto& [degree, denominator] : by_degree) {
    for (std::size_t k = parts.size(); k-- > 0 && degree > 0 && degree < common.degree(0);) {
      if (parts[k].degree(0) <= kCheaplyFactoredDegree) continue;
      Polynomial shared = gcd(parts[k], *denominator);
      if (shared.degree(0) == 0 || shared.degree(0) == parts[k].degree(0)) continue;
      parts[k] = exact_quotient(parts[k], shared);
      parts.push_back(std::move(shared));
    }
  }
  std::vector<Polynomial> factors;
  for (Polynomial& part : parts) {
    if (part.degree(0) >
        std::max(kCheaplyFactoredDegree, connection.rank() * connection.rank() / 3)) {
      factors.push_back(std::move(part));
    } else {
      for (auto& [base, exponent] : factor(part).powers) factors.push_back(std::move(base));
    }
  }
  return factors;
}

/// The factors of det P with a small rational root, as one prime shows them. None where the search
/// would cost more than it can save.
std::vector<Polynomial> linear_factors_of_determinant(const ClearedConnection& cleared) {
  constexpr std::size_t kLeastRank = 12;
  constexpr std::size_t kHighestDegree = 40000;
  constexpr int kLargestPart = 1 << 14;
  const std::size_t longest = std::ranges::max(cleared.matrix, {}, &DigitTable::size).size();
  if (cleared.rank() < kLeastRank || cleared.rank() * longest > kHighestDegree) return {};
  const Modulus modulus(n_nextprime(std::uint64_t{1} << 49, 1));
  const VectorField field(modulus);
  std::vector<std::vector<Residue>> entries;
  for (const DigitTable& entry : cleared.matrix)
    field.to_residues(entries.emplace_back(entry.size()).data(),
                      entry.residues(field, DigitTable::base_powers(field, entry.length() + 1)));
  const ModularPolynomial determinant(modular_determinant(entries, cleared.rank(), modulus),
                                      modulus);
  std::vector<Polynomial> factors;
  for (const Residue root : determinant.roots())
    if (const auto small =
            rational_reconstruction(root, modulus.prime(), kLargestPart, kLargestPart))
      factors.push_back(Polynomial::variable(1, 0) * small->denominator -
                        Polynomial(1, small->numerator));
  return factors;
}

/// For a shift: the factors of the denominators and of det P, moved by all steps that the relation
/// spans and by a few more. None if they would be too many to pay.
std::vector<Polynomial> shifted_pole_factors(const Polynomial& poles,
                                             const ClearedConnection& cleared) {
  constexpr int kMargin = 3;
  constexpr int kLeastRank = 10;
  const int rank = cleared.rank();
  if (rank < kLeastRank) return {};
  std::set<Polynomial> factors;
  for (const Polynomial& part : squarefree_parts(poles)) {
    if (part.degree(0) > kCheaplyFactoredDegree) return {};
    for (const auto& [base, exponent] : factor(part).powers)
      for (int step = -kMargin; step <= rank + kMargin; ++step)
        factors.insert(base.shifted(0, step));
  }
  for (const Polynomial& base : linear_factors_of_determinant(cleared))
    for (int step = 0; step < rank; ++step) factors.insert(base.shifted(0, step));
  // The cost of learning their exponents grows with the cube of their number.
  if (std::ssize(factors) > std::max(256, 3 * rank * rank)) return {};
  return {factors.begin(), factors.end()};
}

/// For a derivation, with the factors that `cleared` lists. One large factor is simply tried.
void choose_simple_pole(ClearedConnection& cleared, const Polynomial& common,
                        const std::vector<Polynomial>& factors) {
  constexpr std::size_t kLeastRankToCombine = 10;
  const auto is_most = [&](const Polynomial& f) { return 2 * f.degree(0) > common.degree(0); };
  Polynomial pole(1, 1);
  if (const auto large = std::ranges::find_if(factors, is_most); large != factors.end()) {
    pole = *large;
  } else if (cleared.rank() >= kLeastRankToCombine && !factors.empty()) {
    const std::vector<bool> suits = has_residues_of_rank_one(cleared);
    for (std::size_t k = 0; k < factors.size(); ++k)
      if (suits[k]) pole = pole * factors[k];
  }
  if (!is_most(pole)) return;
  cleared.simple_pole = dense_digits(pole);
  cleared.other_poles = dense_digits(exact_quotient(common, pole));
}

/// Makes Q a multiple of the denominator of s' / s, and returns Q s' / s.
Polynomial include_logarithmic_derivative(CommonMultiple& common, const Polynomial& poles) {
  const Fraction quotient(poles.derivative(0), poles);
  common.include(quotient.denominator());
  return quotient.numerator() * exact_quotient(common.value(), quotient.denominator());
}

template <class Visit>
void for_each_table(const ClearedConnection& connection, const Visit& visit) {
  for (const auto* list : {&connection.matrix, &connection.integrand, &connection.pole_factors})
    for (const DigitTable& table : *list) visit(table);
  for (const DigitTable* table : {&connection.denominator, &connection.integrand_poles,
                                  &connection.simple_pole, &connection.other_poles})
    visit(*table);
}

/// Bounds the degree of each w_i and of its denominator.
std::size_t derivative_degree_bound(const ClearedConnection& connection) {
  std::size_t longest = 0;
  for_each_table(connection,
                 [&](const DigitTable& table) { longest = std::max(longest, table.size()); });
  return (connection.rank() + 1) * longest;
}

}  // namespace

std::size_t ClearedConnection::length() const {
  std::size_t most = 0;
  for_each_table(*this, [&](const DigitTable& table) { most = std::max(most, table.length()); });
  return most;
}

// By Cramer's rule a coefficient divides a minor of the w_i times a denominator.
std::size_t ClearedConnection::length_bound() const {
  return (rank() + 1) * derivative_degree_bound(*this) + 1;
}

// Each step from w_i to w_(i+1) multiplies the sum of magnitudes by that of the connection, and
// for a shift by up to 2^degree. A factor's integers exceed the product's by at most 2^degree.
std::size_t ClearedConnection::height_bound() const {
  const std::size_t degree = derivative_degree_bound(*this);
  const std::size_t step =
      kDigitBits * length() + 4 * std::bit_width(degree) + 2 + (is_shift ? degree : 0);
  return (rank() + 1) * (rank() + 1) * step + length_bound();
}

ClearedConnection clear_connection(const Module& connection, const ForEachNumber& for_each) {
  if (connection.variables.count() != 1 || connection.action.size() != 1)
    throw std::logic_error("a relation needs a connection with one variable");
  const FractionMatrix& matrix = connection.action[0];
  const std::size_t rank = connection.rank();
  CommonMultiple common(1, matrix);
  ClearedFractions integrand = clear_denominators(1, connection.integrand);
  ClearedConnection cleared{.is_shift = connection.variables.is_shift(0)};
  Polynomial& poles = integrand.denominator;
  if (!cleared.is_shift) poles = include_logarithmic_derivative(common, poles);
  cleared.matrix.resize(rank * rank);
  std::vector<std::size_t> bits(rank);
  std::vector<Polynomial> factors;
  // For a short relation the least number of points is enough anyway.
  const bool needs_factors = !cleared.is_shift && rank * common.value().degree(0) > kLeastTransform;
  const auto work = [&](std::size_t part) {
    if (part == 0) {
      if (needs_factors) factors = cheap_pole_factors(common.value(), connection);
      return;
    }
    for (std::size_t i = part - 1, j = 0; j < rank; ++j) {
      const Polynomial entry = common.times(matrix[i][j]);
      bits[i] = std::max<std::size_t>(bits[i], std::abs(fmpz_mpoly_max_bits(entry.raw())));
      cleared.matrix[i * rank + j] = dense_digits(entry);
    }
  };
  // Below this size, waking other threads takes longer than the work.
  constexpr std::size_t kLeastSharedTerms = 2000;
  if (for_each && rank * rank * common.value().terms() >= kLeastSharedTerms) {
    for_each(rank + 1, work);
  } else {
    for (std::size_t part = 0; part <= rank; ++part) work(part);
  }
  for (const std::size_t of_row : bits) cleared.bits = std::max(cleared.bits, of_row);
  cleared.denominator = dense_digits(common.value());
  cleared.integrand = dense_digits(integrand.numerators);
  cleared.integrand_poles = dense_digits(poles);
  if (cleared.is_shift) factors = shifted_pole_factors(common.value() * poles, cleared);
  cleared.pole_factors = dense_digits(factors);
  if (needs_factors) choose_simple_pole(cleared, common.value(), factors);
  return cleared;
}

Words cleared_connection_words(const ClearedConnection& connection) {
  WordWriter writer;
  writer.write(connection.is_shift);
  writer.write(connection.rank());
  writer.write(connection.pole_factors.size());
  for_each_table(connection, [&](const DigitTable& table) { table.write(writer); });
  return writer.take();
}

ClearedConnection read_cleared_connection(const Words& words) {
  WordReader reader(words);
  ClearedConnection connection;
  std::size_t rank = 0;
  std::size_t factors = 0;
  reader.read(connection.is_shift);
  reader.read(rank);
  reader.read(factors);
  const auto read_list = [&](std::vector<DigitTable>& list, std::size_t count) {
    while (list.size() < count) list.push_back(DigitTable::read(reader));
  };
  read_list(connection.matrix, rank * rank);
  read_list(connection.integrand, rank);
  read_list(connection.pole_factors, factors);
  for (DigitTable* table : {&connection.denominator, &connection.integrand_poles,
                            &connection.simple_pole, &connection.other_poles})
    *table = DigitTable::read(reader);
  return connection;
}

}  // namespace telescope
