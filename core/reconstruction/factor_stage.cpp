#include "core/reconstruction/factor_stage.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/reconstruction/vandermonde.hpp"

namespace telescope::reconstruction {

std::vector<Residue> ParallelLines::coordinates(std::size_t start, std::size_t count) const {
  const Modulus modulus(first.prime);
  const std::size_t points = first.size();
  const std::vector<Residue> along = first.coordinates();
  std::vector<Residue> result;
  result.reserve(along.size() * count);
  for (std::size_t i = 0; i < ratios.size(); ++i) {
    Residue fixed = modulus.multiply(first.origin[i], modulus.power(ratios[i], start));
    for (std::size_t k = 0; k < count; ++k, fixed = modulus.multiply(fixed, ratios[i])) {
      if (first.step[i] == 0) {
        result.insert(result.end(), points, fixed);
      } else {
        result.insert(result.end(), along.begin() + i * points, along.begin() + (i + 1) * points);
      }
    }
  }
  return result;
}

std::vector<Coefficients> ParallelLines::denominator_parts(std::span<const Residue> values,
                                                           int multiplicity) const {
  LineInterpolator interpolator(first);
  const VectorField& field = interpolator.field();
  std::vector<Coefficients> result;
  for (; !values.empty(); values = values.subspan(first.size())) {
    const auto found = interpolator.fraction(field.balanced(values.first(first.size())));
    if (!found) throw Unlucky("a fraction has a higher degree on one line than on another");
    std::vector<Coefficients> parts = squarefree_parts(found->denominator, field.modulus());
    if (std::ssize(parts) < multiplicity) throw Unlucky("a factor is missing on a line");
    result.push_back(std::move(parts[multiplicity - 1]));
  }
  return result;
}

Terms FactorStageRequest::perform() const {
  const Modulus modulus(lines.first.prime);
  const VectorField field(modulus);
  Transform transform(field);
  const MonomialCode code(degrees);
  const MonomialValues at_origin(lines.first.origin, degrees, modulus);
  const MonomialValues at_ratios(lines.ratios, degrees, modulus);
  const std::size_t count = known.coefficients.size();
  std::vector<Exponents> monomials(count, Exponents(degrees.size()));
  BalancedVector nodes(count);
  BalancedVector weights(count);
  for (std::size_t term = 0; term < count; ++term) {
    code.decode(&known.monomials[term * code.width()], monomials[term]);
    nodes[term] = field.balanced(at_ratios(monomials[term]));
    weights[term] = field.balanced(at_origin(monomials[term]));
  }

  // Scaled to meet the known factor, the coefficients of each power of t are power sums.
  std::vector<BalancedVector> sums(degrees[axis] + 1, BalancedVector(count));
  const BalancedVector coefficients = field.balanced(known.coefficients);
  BalancedVector values = weights;
  for (std::size_t k = 0; k < count; ++k) {
    if (parts[k].size() != sums.size()) throw Unlucky("a factor changes its degree between lines");
    const Residue unit = modulus.multiply(field.residue(field.dot(coefficients, values.data())),
                                          modulus.inverse(value_at(parts[k], meeting, modulus)));
    for (std::size_t power = 0; power < sums.size(); ++power)
      sums[power][k] = field.balanced(modulus.multiply(parts[k][power], unit));
    field.multiply(values.data(), values, nodes.data());
  }

  std::vector<std::pair<Exponents, Residue>> terms;
  const Balanced inverse_step = field.inverse(field.balanced(lines.first.step[axis]));
  field.invert(weights);
  int power = 0;
  for (BalancedVector& solution : Vandermonde(transform, nodes).from_power_sums(sums)) {
    field.multiply(solution.data(), solution, weights.data());
    field.scale(weights.data(), weights, inverse_step);
    for (std::size_t term = 0; term < count; ++term) {
      monomials[term][axis] = power;
      if (solution[term] != 0) terms.emplace_back(monomials[term], field.residue(solution[term]));
    }
    ++power;
  }
  if (terms.empty()) throw Unlucky("a factor vanishes on its lines");
  std::ranges::sort(terms, graded_less, &std::pair<Exponents, Residue>::first);
  const Residue unit = modulus.inverse(terms.back().second);
  Terms result;
  for (const auto& [exponents, coefficient] : terms) {
    code.append(exponents, result.monomials);
    result.coefficients.push_back(modulus.multiply(coefficient, unit));
  }
  return result;
}

std::vector<Polynomial> FactorizationRequest::perform() const {
  std::vector<Polynomial> result;
  for (auto& [base, exponent] : factor(polynomial).powers) result.push_back(std::move(base));
  return result;
}

}  // namespace telescope::reconstruction
