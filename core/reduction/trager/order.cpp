#include "core/reduction/trager/order.hpp"

namespace telescope {
namespace {

/// With f the coefficients of the equation from the highest on, `omega_k = f_0 y^k + ... + f_(k-1)
/// y`, and `omega_n = -f_n`. Gives `omega_i * omega_j`, for `1 <= i <= j < n`.
UnivariateVector product_in_equation_order(const UnivariateVector& f, int i, int j) {
  const int n = static_cast<int>(f.size()) - 1;
  UnivariateVector product(n);
  for (int k = j + 1; k <= std::min(i + j, n - 1); ++k) product[k] = f[i + j - k];
  for (int k = std::max(i + j - n, 1); k <= i; ++k) product[k] = -f[i + j - k];
  if (i + j >= n) product[0] = -(f[i + j - n] * f[n]);
  return product;
}

/// Row k gives `f_0^(n-1) y^k` in terms of omega.
UnivariateMatrix powers_in_equation_order(const UnivariateVector& f) {
  const int n = static_cast<int>(f.size()) - 1;
  UnivariateMatrix powers(n, UnivariateVector(n));
  powers[0][0] = power(f[0], n - 1);
  for (int k = 1; k < n; ++k) {
    powers[k][k] = powers[0][0];
    for (int j = 1; j < k; ++j)
      for (int l = 1; l <= j; ++l) powers[k][l].subtract_product(f[k - j], powers[j][l]);
    for (Univariate& entry : powers[k]) entry = divide(std::move(entry), f[0]).quotient;
  }
  return powers;
}

}  // namespace

PlaneCurve PlaneCurve::of(const System& system) {
  const FunctionField field = system.module->field();
  const int variables = system.module->variables.count();
  const auto value = [&](const Polynomial& a) { return Univariate(system.point->coefficients(a)); };
  PlaneCurve curve;
  for (const Polynomial& a : clear_denominators(variables, field.minimal_polynomial).numerators)
    curve.equation.push_back(value(a));
  const ClearedFractions embedding = clear_denominators(variables, field.embedding);
  for (std::size_t k = 0; k < embedding.numerators.size(); ++k) {
    if (k % (curve.equation.size() - 1) == 0) curve.embedding.emplace_back();
    curve.embedding.back().push_back(value(embedding.numerators[k]));
  }
  curve.denominator = value(embedding.denominator);
  return curve;
}

PlaneCurve PlaneCurve::at_infinity() const {
  PlaneCurve curve = *this;
  for (Univariate& a : curve.equation) a = reversed_polynomial(a, largest_degree(equation));
  const int degree = std::max(largest_degree(embedding), denominator.degree());
  curve.embedding = reversed_entries(embedding, degree);
  curve.denominator = reversed_polynomial(denominator, degree);
  return curve;
}

LocalOrder::LocalOrder(const PlaneCurve& curve, ResidueField place) : place_(std::move(place)) {
  const UnivariateVector f(curve.equation.rbegin(), curve.equation.rend());
  const int n = static_cast<int>(f.size()) - 1;
  table_.assign(n, UnivariateMatrix(n, UnivariateVector(n)));
  for (int j = 0; j < n; ++j) {
    table_[0][j][j] = table_[j][0][j] = power(f[0], 0);
    for (int i = 1; i <= j; ++i) table_[i][j] = table_[j][i] = product_in_equation_order(f, i, j);
  }
  const UnivariateMatrix powers = powers_in_equation_order(f);
  for (const UnivariateVector& row : curve.embedding) module_.push_back(row * powers);
  for (UnivariateVector below{curve.denominator * powers[0][0]};
       cancel_from_row(below, place_.modulus());)
    ++pole_;
}

Univariate LocalOrder::scaled(Univariate entry, int exponent) const {
  for (; exponent > 0; --exponent) entry = entry * place_.modulus();
  for (; exponent < 0; ++exponent) entry = divide(std::move(entry), place_.modulus()).quotient;
  return entry;
}

LocalOrder::Subspace LocalOrder::radical() const {
  UnivariateVector traces(degree());
  for (int i = 0; i < degree(); ++i) {
    for (int j = 0; j < degree(); ++j) traces[i] += table_[i][j][j];
    place_.normalize(traces[i]);
  }
  UnivariateMatrix form(degree(), UnivariateVector(degree()));
  for (int i = 0; i < degree(); ++i) {
    for (int j = 0; j <= i; ++j) {
      for (int k = 0; k < degree(); ++k)
        form[i][j].add_product(place_.normalized(table_[i][j][k]), traces[k]);
      place_.normalize(form[i][j]);
      form[j][i] = form[i][j];
    }
  }
  return kernel_modulo(place_, form);
}

LocalOrder::Subspace LocalOrder::multipliers(const std::vector<int>& in_radical) const {
  // As an ideal, the radical has the marked elements as a basis, with the place times the others.
  UnivariateMatrix actions(degree());
  for (int i = 0; i < degree(); ++i)
    for (int j = 0; j < degree(); ++j)
      for (int k = 0; k < degree(); ++k)
        actions[i].push_back(
            in_radical[k] > in_radical[j]
                ? Univariate()
                : place_.normalized(scaled(table_[i][j][k], in_radical[k] - in_radical[j])));
  return kernel_modulo(place_, actions);
}

std::vector<int> LocalOrder::adopt(const Subspace& subspace) {
  std::vector<int> marks(degree());
  for (const PivotedRow<Univariate>& vector : subspace) {
    const int target = vector.pivot();
    marks[target] = 1;
    for (int source = 0; source < target; ++source) {
      const Univariate& factor = vector.entries[source];
      if (factor.is_zero()) continue;
      for (int j = 0; j < degree(); ++j)
        for (int k = 0; k < degree(); ++k)
          table_[target][j][k].add_product(factor, table_[source][j][k]);
      for (UnivariateMatrix& matrix : table_) {
        for (int k = 0; k < degree(); ++k) matrix[target][k].add_product(factor, matrix[source][k]);
        for (UnivariateVector& row : matrix) row[source].subtract_product(factor, row[target]);
      }
      for (UnivariateVector& row : module_) row[source].subtract_product(factor, row[target]);
    }
  }
  return marks;
}

bool LocalOrder::enlarge() {
  const Subspace nilpotent = radical();
  if (nilpotent.empty()) return false;
  const Subspace divisible = multipliers(adopt(nilpotent));
  if (divisible.empty()) return false;
  const std::vector<int> divided = adopt(divisible);
  for (int i = 0; i < degree(); ++i)
    for (int j = 0; j < degree(); ++j)
      for (int k = 0; k < degree(); ++k)
        table_[i][j][k] = scaled(std::move(table_[i][j][k]), divided[k] - divided[i] - divided[j]);
  for (UnivariateVector& row : module_)
    for (int k = 0; k < degree(); ++k) row[k] = scaled(std::move(row[k]), divided[k]);
  return true;
}

}  // namespace telescope
