#include "core/integrand/algebra/field.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/integrand/elimination.hpp"

namespace telescope {
namespace {

/// How many sums of the terms are tried as primitive elements. All but a few will do.
constexpr int kMaxPrimitiveTries = 16;

/// The algebra that `generator` generates, if it holds the functions. It need not be a field.
std::optional<FunctionField> generated_algebra(Algebra& algebra, const Combination& generator,
                                               const std::vector<Combination>& functions) {
  const int variables = algebra.variables().count();
  // Once the powers outnumber their terms, they are dependent.
  TermIndex terms;
  std::vector<Combination> elements{algebra.one()};
  for (terms.insert(Term{}); std::ssize(elements) <= terms.size(); terms.insert(elements.back())) {
    require_rank(terms.size());
    elements.push_back(algebra.multiply(elements.back(), generator));
  }
  const int known_terms = terms.size();
  for (const Combination& function : functions) terms.insert(function);
  if (terms.size() > known_terms) return std::nullopt;
  const std::size_t powers = elements.size();
  elements.append_range(functions);
  FractionMatrix rows;
  for (const Combination& element : elements) rows.push_back(terms.row(variables, element));
  auto relations = dependencies(variables, rows, algebra.budget());

  FunctionField field{.generator = algebra.text(generator)};
  for (std::size_t i = 0; i < relations.size(); ++i) {
    std::optional<FractionVector>& relation = relations[i];
    if (i >= powers) {
      if (!relation) return std::nullopt;
      relation->resize(field.minimal_polynomial.size() - 1);
      field.embedding.push_back(std::move(*relation));
    } else if (relation && field.minimal_polynomial.empty()) {
      for (const Fraction& entry : *relation) field.minimal_polynomial.push_back(-entry);
      field.minimal_polynomial.push_back(algebra.number(1));
    }
  }
  return field;
}

FunctionField primitive_algebra(Algebra& algebra, const std::vector<Combination>& functions) {
  TermIndex terms;
  for (const Combination& function : functions) terms.insert(function);
  std::vector<Combination> candidates;
  for (int i = 0; i < terms.size(); ++i)
    if (!terms[i].is_one()) candidates.push_back(algebra.lift(terms[i]));
  if (candidates.empty()) candidates.push_back(algebra.one());
  for (const Combination& candidate : candidates)
    if (auto field = generated_algebra(algebra, candidate, functions)) return *field;
  // Sums of few terms come first: their minimal polynomials are the smallest.
  for (int weight = 1; weight <= kMaxPrimitiveTries; ++weight) {
    Combination sum = candidates.front();
    for (std::size_t i = 1; i < candidates.size(); ++i) {
      algebra.add_to(sum, algebra.scale(candidates[i], algebra.number(power(Integer(weight), i))));
      if (auto field = generated_algebra(algebra, sum, functions)) return *field;
    }
  }
  throw Refusal("no primitive element was found for the algebraic functions");
}

/// The same functions on the branches that belong to one factor of the polynomial.
FunctionField restricted_to_factor(const FunctionField& whole, const Polynomial& factor) {
  const int variables = factor.variables() - 1;
  std::vector<int> target(variables + 1, -1);
  std::iota(target.begin(), target.end() - 1, 0);
  FunctionField field{.generator = whole.generator};
  const std::vector<Polynomial> coefficients = factor.coefficients_in(variables);
  for (const Polynomial& coefficient : coefficients) {
    field.minimal_polynomial.emplace_back(coefficient.renamed(variables, target),
                                          coefficients.back().renamed(variables, target));
  }
  const std::size_t degree = coefficients.size() - 1;
  for (FractionVector row : whole.embedding) {
    for (; row.size() > degree; row.pop_back())
      for (std::size_t i = 0, start = row.size() - 1 - degree; i < degree; ++i)
        row[start + i] = row[start + i] - row.back() * field.minimal_polynomial[i];
    field.embedding.push_back(std::move(row));
  }
  return field;
}

}  // namespace

Polynomial with_last_variable(int variables, const FractionVector& coefficients) {
  if (variables >= Polynomial::kMostVariables)
    throw Refusal(fmt::format("algebraic functions allow only {} variables", variables - 1));
  std::vector<std::pair<Integer, Exponents>> terms;
  const ClearedFractions cleared = clear_denominators(variables, coefficients);
  for (int k = 0; k < std::ssize(coefficients); ++k) {
    const Polynomial& part = cleared.numerators[k];
    for (std::size_t term = 0; term < part.terms(); ++term)
      terms.emplace_back(part.coefficient(term), part.exponents(term)).second.push_back(k);
  }
  return Polynomial::from_terms(variables + 1, std::move(terms));
}

FunctionField function_field(Algebra& algebra, const std::vector<Combination>& functions) {
  const int variables = algebra.variables().count();
  FunctionField whole = primitive_algebra(algebra, functions);
  if (whole.minimal_polynomial.size() == 2) return whole;
  for (const auto& entry : factor(with_last_variable(variables, whole.minimal_polynomial)).powers) {
    const Polynomial& base = entry.first;
    if (base.degree(variables) + 1 == std::ssize(whole.minimal_polynomial)) return whole;
    if (base.degree(variables) < std::ssize(functions)) continue;
    FunctionField field = restricted_to_factor(whole, base);
    if (are_independent(variables, field.embedding, algebra.budget())) return field;
  }
  throw Refusal(
      "its roots lie in no one field, since one is a rational function of the others with a sign "
      "that depends on the branch; write it with fewer roots, or choose a method that needs no "
      "field");
}

}  // namespace telescope
