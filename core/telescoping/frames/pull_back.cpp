#include "core/telescoping/frames/pull_back.hpp"

#include <algorithm>
#include <map>

#include "core/trace/interruption.hpp"

namespace telescope {
namespace {

/// Substitutes fractions, which it holds over one denominator d.
class FractionSubstitution {
 public:
  FractionSubstitution(int variables, const FractionVector& values)
      : values_(clear_denominators(variables, values)), powers_{Polynomial(variables, 1)} {}

  /// The sum of `weights[i] * entries[i](values)`, with a single gcd of large polynomials.
  Fraction combination(const ClearedFractions& weights, const FractionVector& entries) {
    const int variables = powers_.front().variables();
    if (std::ranges::all_of(entries, &Fraction::is_zero)) return Fraction(variables);
    const ClearedFractions cleared = clear_denominators(values_.numerators.size(), entries);
    const int below = cleared.denominator.total_degree();
    int above = 0;
    for (const Polynomial& entry : cleared.numerators)
      above = std::max(above, entry.total_degree());
    Polynomial sum(variables);
    for (std::size_t i = 0; i < entries.size(); ++i)
      if (!weights.numerators[i].is_zero())
        sum = sum + weights.numerators[i] * image(cleared.numerators[i], above);
    const auto [known, is_new] = denominators_.try_emplace(cleared.denominator);
    if (is_new) known->second = homogeneous(cleared.denominator, below, 0);
    return {sum * denominator_power(std::max(below - above, 0)),
            known->second * (weights.denominator * denominator_power(std::max(above - below, 0)))};
  }

  /// Drops the numerators' images, which serve one entry of each matrix.
  void forget_numerators() { numerators_.clear(); }

 private:
  Polynomial denominator_power(int exponent) {
    while (std::ssize(powers_) <= exponent) powers_.push_back(powers_.back() * values_.denominator);
    return powers_[exponent];
  }

  const Polynomial& image(const Polynomial& numerator, int degree) {
    const auto [known, is_new] = numerators_.try_emplace({degree, numerator});
    if (is_new) known->second = homogeneous(numerator, degree, 0);
    return known->second;
  }

  /// `d^degree * polynomial(values)`, by Horner's rule in each variable from `first` on.
  Polynomial homogeneous(const Polynomial& polynomial, int degree, int first) {
    if (const std::optional<Integer> constant = polynomial.constant())
      return denominator_power(std::max(degree, 0)) * *constant;
    const std::vector<Polynomial> coefficients = polynomial.coefficients_in(first);
    Polynomial sum(powers_.front().variables());
    for (int k = coefficients.size(); k-- > 0;)
      sum = sum * values_.numerators[first] + homogeneous(coefficients[k], degree - k, first + 1);
    return sum;
  }

  ClearedFractions values_;
  std::vector<Polynomial> powers_;
  std::map<std::pair<int, Polynomial>, Polynomial> numerators_;
  std::map<Polynomial, Polynomial> denominators_;
};

}  // namespace

Module pull_back(const Module& connection, const Variables& variables,
                 const FractionVector& values) {
  const int count = variables.count();
  const int rank = connection.rank();
  FractionSubstitution substitution(count, values);
  Module result{variables, connection.basis, {}, {}, {}};
  const Polynomial one(count, 1);
  for (const Fraction& entry : connection.integrand)
    result.integrand.push_back(substitution.combination({{one}, one}, {entry}));

  std::vector<ClearedFractions> jacobian;
  for (int variable = 0; variable < variables.acting(); ++variable) {
    FractionVector derivatives;
    for (const Fraction& value : values) derivatives.push_back(value.derivative(variable));
    jacobian.push_back(clear_denominators(count, derivatives));
  }
  result.action.assign(jacobian.size(), FractionMatrix(rank));
  for (int i = 0; i < rank; ++i) {
    for (int j = 0; j < rank; ++j) {
      Interruption::allow();
      FractionVector entries;
      for (const FractionMatrix& matrix : connection.action) entries.push_back(matrix[i][j]);
      for (std::size_t variable = 0; variable < jacobian.size(); ++variable)
        result.action[variable][i].push_back(substitution.combination(jacobian[variable], entries));
      substitution.forget_numerators();
    }
  }
  return result;
}

}  // namespace telescope
