// Connections with one variable whose relation is known.
#pragma once

#include "core/arithmetic/random.hpp"
#include "core/module/module.hpp"
#include "core/telescoping/result.hpp"

namespace telescope::planted_relation {

inline Polynomial t() { return Polynomial::variable(1, 0); }
inline Polynomial constant(const Integer& value) { return Polynomial(1, value); }

/// Dense, with positive leading term and integers of about `bits` bits.
inline Polynomial dense_polynomial(Random& random, int degree, int bits) {
  std::vector<std::pair<Integer, Exponents>> terms;
  for (int exponent = 0; exponent <= degree; ++exponent) {
    Integer value = exponent == degree || random.below(2) == 0 ? 1 : -1;
    for (int left = bits; left > 0; left -= 32) {
      const std::int64_t base = std::int64_t{1} << std::min(left, 32);
      value = value * base + random.between(0, base - 1);
    }
    terms.emplace_back(value, Exponents{exponent});
  }
  return Polynomial::from_terms(1, std::move(terms));
}

/// The operator with these coefficients, lowest first, divided by their common factor.
inline Operator primitive_operator(const std::vector<Polynomial>& coefficients) {
  Polynomial common(1);
  for (const Polynomial& coefficient : coefficients) common = gcd(common, coefficient);
  if (coefficients.back().sign() < 0) common = -common;
  Operator result;
  for (int i = coefficients.size(); i-- > 0;)
    if (!coefficients[i].is_zero())
      result.push_back({{i}, exact_quotient(coefficients[i], common)});
  return result;
}

/// The module of the operator with these coefficients, and `spare` basis elements that the
/// integrand does not reach.
inline Module companion(const std::vector<Polynomial>& coefficients, bool is_shift, int spare = 0) {
  const int order = coefficients.size() - 1;
  const int rank = order + spare;
  FractionMatrix action(rank, FractionVector(rank, Fraction(1)));
  for (int i = 0; i + 1 < order; ++i) action[i][i + 1] = Fraction(1, 1);
  for (int j = 0; j < order; ++j)
    action[order - 1][j] = Fraction(-coefficients[j], coefficients.back());
  for (int i = order; i < rank; ++i)
    for (int j = 0; j < rank; ++j)
      action[i][j] = Fraction(t() + constant(i * j), t() + constant(9));
  FractionVector integrand(rank, Fraction(1));
  integrand[0] = Fraction(1, 1);
  return {{{"t"}, 0, is_shift ? 0 : 1, is_shift ? 1 : 0},
          std::vector<std::string>(rank, "b"),
          {action},
          integrand};
}

/// The same module with `b_i + factor * b_j` in place of basis element i.
inline void change_basis(Module& module, int i, int j, const Fraction& factor) {
  FractionMatrix& action = module.action[0];
  const bool is_shift = module.variables.is_shift(0);
  const Fraction moved = is_shift ? factor.shifted(0) : factor;
  for (int k = 0; k < module.rank(); ++k) action[i][k] = action[i][k] + moved * action[j][k];
  if (!is_shift) action[i][j] = action[i][j] + factor.derivative(0);
  for (FractionVector& row : action) row[j] = row[j] - factor * row[i];
  module.integrand[j] = module.integrand[j] - factor * module.integrand[i];
}

/// The companion module in a basis that hides the operator.
inline Module disguised(Random& random, const std::vector<Polynomial>& coefficients, bool is_shift,
                        int spare = 0) {
  Module module = companion(coefficients, is_shift, spare);
  for (int i = 0; i + 1 < module.rank(); ++i) {
    const Polynomial pole = i == 0 ? dense_polynomial(random, 1, 3) : constant(1 + i);
    change_basis(module, i, i + 1, Fraction(dense_polynomial(random, 1, 2), pole));
    change_basis(module, i + 1, 0, Fraction(1, random.between(1, 5)));
  }
  return module;
}

/// A dense matrix over one denominator. Its relation is much larger than itself.
inline Module dense_connection(Random& random, int rank, int degree, bool is_shift) {
  Module module = companion(std::vector<Polynomial>(rank + 1, constant(1)), is_shift);
  const Polynomial denominator = dense_polynomial(random, degree, 3);
  for (FractionVector& row : module.action[0])
    for (Fraction& entry : row) entry = Fraction(dense_polynomial(random, degree, 3), denominator);
  return module;
}

/// As `dense_connection`, but the residues at the roots of `pole` have rank one.
inline Module rank_one_connection(Random& random, int rank, const Polynomial& pole) {
  Module module = dense_connection(random, rank, 2, false);
  module.action[0][0][0] = Fraction(1, 1);
  FractionVector residue;
  for (int j = 0; j < rank; ++j)
    residue.emplace_back(dense_polynomial(random, pole.degree(0) / 2, 3), pole);
  for (FractionVector& row : module.action[0]) {
    const Polynomial factor = dense_polynomial(random, pole.degree(0) / 2, 3);
    for (int j = 0; j < rank; ++j) row[j] = row[j] + residue[j] * factor;
  }
  return module;
}

/// Applies the operator to the integrand in exact arithmetic.
inline bool annihilates(const Operator& relation, const Module& module) {
  FractionVector sum(module.rank(), Fraction(1));
  FractionVector element = module.integrand;
  int order = 0;
  for (std::size_t k = relation.size(); k-- > 0;) {
    const auto& [monomial, coefficient] = relation[k];
    for (; order < monomial[0]; ++order) element = apply_operator(module, 0, element);
    for (int j = 0; j < module.rank(); ++j) sum[j] = sum[j] + element[j] * coefficient;
  }
  return !relation.empty() && sum == FractionVector(module.rank(), Fraction(1));
}

}  // namespace telescope::planted_relation
