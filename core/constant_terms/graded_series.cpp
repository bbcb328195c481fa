#include "core/constant_terms/graded_series.hpp"

#include <algorithm>

#include "core/integrand/limits.hpp"
#include "core/trace/interruption.hpp"

namespace telescope {
namespace {

void add_part(GradedSeries& series, std::int64_t degree, const Fraction& part) {
  if (degree >= series.known || part.is_zero()) return;
  const auto [entry, is_new] = series.parts.try_emplace(degree, part);
  if (!is_new) entry->second = entry->second + part;
  if (entry->second.is_zero()) series.parts.erase(entry);
}

Fraction part_product(const Fraction& a, const Fraction& b) {
  constexpr std::size_t kMostTerms = 10'000'000;
  Interruption::allow();
  Fraction result = a * b;
  if (result.numerator().terms() > kMostTerms)
    throw Refusal("one of its coefficients is past the limit of ten million terms; ask for fewer");
  return result;
}

/// The degree from which `a` times something of this valuation is unknown.
std::int64_t known_after(const GradedSeries& a, std::int64_t valuation) {
  return a.known == GradedSeries::kExact ? a.known : a.known + valuation;
}

}  // namespace

GradedSeries operator+(GradedSeries a, const GradedSeries& b) {
  a.known = std::min(a.known, b.known);
  a.parts.erase(a.parts.lower_bound(a.known), a.parts.end());
  for (const auto& [degree, part] : b.parts) add_part(a, degree, part);
  return a;
}

GradedSeries operator*(GradedSeries a, const Fraction& factor) {
  if (factor.is_zero()) return {};
  for (auto& entry : a.parts) entry.second = entry.second * factor;
  return a;
}

GradedSeries product(const GradedSeries& a, const GradedSeries& b, std::int64_t length) {
  if (a.is_zero() || b.is_zero()) return {};
  GradedSeries result{{}, std::min(known_after(a, b.valuation()), known_after(b, a.valuation()))};
  if (a.parts.empty() || b.parts.empty()) return result;
  const std::int64_t end = a.valuation() + b.valuation() + length;
  if (a.parts.rbegin()->first + b.parts.rbegin()->first >= end)
    result.known = std::min(result.known, end);
  for (const auto& [left_degree, left] : a.parts) {
    for (const auto& [right_degree, right] : b.parts) {
      if (left_degree + right_degree >= result.known) break;
      add_part(result, left_degree + right_degree, part_product(left, right));
    }
  }
  return result;
}

/// By J. C. P. Miller's recurrence, which compares the coefficients in `a y' = exponent a' y`.
GradedSeries unit_power(const GradedSeries& a, const Fraction& exponent, std::int64_t length) {
  const int variables = exponent.variables();
  const std::int64_t start = a.valuation();
  const GradedSeries unit = a * a.parts.begin()->second.inverse();
  GradedSeries result{{{0, Fraction(variables, 1)}}};
  if (a.parts.size() == 1 && a.known == GradedSeries::kExact) return result;
  result.known = std::min(length, a.known - start);
  for (std::int64_t degree = 1; degree < result.known; ++degree) {
    for (const auto& [own_degree, part] : unit.parts) {
      const std::int64_t step = own_degree - start;
      const auto earlier = result.parts.find(degree - step);
      if (step == 0 || earlier == result.parts.end()) continue;
      const Fraction weight =
          (exponent * Fraction(variables, step) - Fraction(variables, degree - step)) /
          Fraction(variables, degree);
      add_part(result, degree, part_product(part * weight, earlier->second));
    }
  }
  return result;
}

GradedSeries hypergeometric_series(const FractionVector& upper, const FractionVector& lower,
                                   const GradedSeries& z, int variables, std::int64_t length) {
  GradedSeries term{{{0, Fraction(variables, 1)}}};
  if (z.is_zero()) return term;
  GradedSeries sum{{}, std::min(length, z.known)};
  for (std::int64_t k = 0; term.valuation() < sum.known; ++k) {
    sum = std::move(sum) + term;
    Fraction ratio = Fraction(variables, k + 1).inverse();
    for (const Fraction& index : upper) ratio = ratio * (index + Fraction(variables, k));
    for (const Fraction& index : lower) ratio = ratio / (index + Fraction(variables, k));
    term = product(term, z * ratio, sum.known - term.valuation() - z.valuation());
  }
  return sum;
}

}  // namespace telescope
